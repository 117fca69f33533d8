#include <array>

#include "chassis/device.h"
#include "chassis/hooks.h"
#include "rules/compute_pipeline.h"

namespace shadervet {
namespace {

VKAPI_ATTR VkResult VKAPI_CALL create_compute_pipelines(VkDevice handle, VkPipelineCache cache, uint32_t count,
                                                        const VkComputePipelineCreateInfo* infos,
                                                        const VkAllocationCallbacks* allocator, VkPipeline* pipelines) {
    Device& device = Device::of(handle);
    if (!device.admit(call::CreateComputePipelines{handle, cache, count, infos, allocator, pipelines},
                      [](auto&&... arguments) { check_call(arguments...); })) {
        return refuse(pipelines, count);
    }
    return device.next.CreateComputePipelines(handle, cache, count, infos, allocator, pipelines);
}

}  // namespace

std::span<const Hook> pipeline_hooks() {
    static const std::array kHooks = {
        hook<PFN_vkCreateComputePipelines>("vkCreateComputePipelines", create_compute_pipelines),
    };
    return kHooks;
}

}  // namespace shadervet
