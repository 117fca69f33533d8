// Hooks for the commands that take a pipeline's create info but make no pipeline. They are not validated.
#include <array>

#include "chassis/device.h"
#include "chassis/hooks.h"
#include "chassis/hooks/cache_struct_removal.h"

namespace shadervet {
namespace {

template <auto kNext, class Result, class Info, class... Rest>
VKAPI_ATTR Result VKAPI_CALL forward_without_cache(VkDevice handle, const Info* info, Rest... rest) {
    const Device& device = Device::of(handle);
    return (device.next.*kNext)(handle, CacheStructRemoval(device).apply(info), rest...);
}

}  // namespace

std::span<const Hook> pipeline_query_hooks() {
    using Next = VkuDeviceDispatchTable;
    static const std::array kHooks = {
        hook<PFN_vkGetPipelineKeyKHR>("vkGetPipelineKeyKHR", forward_without_cache<&Next::GetPipelineKeyKHR>),
        hook<PFN_vkCreatePipelineBinariesKHR>("vkCreatePipelineBinariesKHR",
                                              forward_without_cache<&Next::CreatePipelineBinariesKHR>),
        hook<PFN_vkGetPipelineIndirectMemoryRequirementsNV>(
            "vkGetPipelineIndirectMemoryRequirementsNV",
            forward_without_cache<&Next::GetPipelineIndirectMemoryRequirementsNV>),
    };
    return kHooks;
}

}  // namespace shadervet
