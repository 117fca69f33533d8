#include "model/pipeline/pipeline.h"

namespace shadervet {

bool PipelineCreation::has_binaries() const {
    const auto* binaries = find_in_chain<VkPipelineBinaryInfoKHR>(chain);
    return binaries != nullptr && binaries->binaryCount != 0;
}

bool PipelineCreation::uses_descriptor_heap() const {
#ifdef VK_EXT_descriptor_heap
    return has(VK_PIPELINE_CREATE_2_DESCRIPTOR_HEAP_BIT_EXT);
#else
    return false;
#endif
}

}  // namespace shadervet
