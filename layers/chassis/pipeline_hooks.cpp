#include <array>

#include "chassis/device.h"
#include "chassis/hooks.h"
#include "rules/pipeline.h"

namespace shadervet {
namespace {

using Table = VkuDeviceDispatchTable;

// A batch can partly succeed whatever its result, so each handle that was made is remembered.
template <class Call>
void remember_pipelines(Device& device, const Call& call, const Pipelines& described) {
    for (uint32_t index = 0; call.pPipelines != nullptr && index < call.createInfoCount; ++index) {
        device.remember(call.pPipelines[index], index < described.size() ? described[index] : nullptr, call.pAllocator);
    }
}

template <class Call, auto kNext, class... Arguments>
VKAPI_ATTR VkResult VKAPI_CALL create_pipelines(VkDevice handle, Arguments... arguments) {
    Device& device = Device::of(handle);
    const Call call{handle, arguments...};
    Pipelines described;
    if (!device.admit(call, [&](auto&&... check_arguments) { described = check_call(check_arguments...); })) {
        return refuse(call.pPipelines, call.createInfoCount);
    }
    const VkResult result = (device.next.*kNext)(handle, arguments...);
    // A deferred call writes its handles later.
    if (result != VK_OPERATION_DEFERRED_KHR) {
        remember_pipelines(device, call, described);
    }
    return result;
}

VKAPI_ATTR void VKAPI_CALL destroy_pipeline(VkDevice handle, VkPipeline pipeline,
                                            const VkAllocationCallbacks* allocator) {
    Device& device = Device::of(handle);
    device.forget(object_ref(VK_OBJECT_TYPE_PIPELINE, pipeline));
    device.next.DestroyPipeline(handle, pipeline, allocator);
}

}  // namespace

std::span<const Hook> pipeline_hooks() {
    static const std::array kHooks = {
        hook<PFN_vkCreateComputePipelines>(
            "vkCreateComputePipelines", create_pipelines<call::CreateComputePipelines, &Table::CreateComputePipelines>),
        hook<PFN_vkCreateGraphicsPipelines>(
            "vkCreateGraphicsPipelines",
            create_pipelines<call::CreateGraphicsPipelines, &Table::CreateGraphicsPipelines>),
        hook<PFN_vkCreateRayTracingPipelinesKHR>(
            "vkCreateRayTracingPipelinesKHR",
            create_pipelines<call::CreateRayTracingPipelinesKHR, &Table::CreateRayTracingPipelinesKHR>),
        hook<PFN_vkCreateRayTracingPipelinesNV>(
            "vkCreateRayTracingPipelinesNV",
            create_pipelines<call::CreateRayTracingPipelinesNV, &Table::CreateRayTracingPipelinesNV>),
        hook<PFN_vkDestroyPipeline>("vkDestroyPipeline", destroy_pipeline),
    };
    return kHooks;
}

}  // namespace shadervet
