// Hooks for pipelines and pipeline caches.
#include <array>
#include <tuple>

#include "chassis/hooks.h"
#include "chassis/hooks/object_hooks.h"
#include "chassis/hooks/pipeline_outputs.h"
#include "rules/pipeline/commands.h"
#include "rules/pipeline/ray_tracing/capture_replay.h"

namespace shadervet {
namespace {

// A pipeline cache has no description. Only its handle is tracked.
struct PipelineCache {
    static constexpr VkObjectType kObjectType = VK_OBJECT_TYPE_PIPELINE_CACHE;
};

template <class Call, auto kNext, class... Arguments>
VKAPI_ATTR VkResult VKAPI_CALL create_pipelines(VkDevice handle, Arguments... arguments) {
    constexpr bool kIsKhrRayTracing = std::is_same_v<Call, call::CreateRayTracingPipelinesKHR>;
    Device& device = Device::of(handle);
    const Call call{handle, arguments...};
    ReplayOrder replay_order(device.replay_history);
    VkDeferredOperationKHR operation = VK_NULL_HANDLE;
    if constexpr (kIsKhrRayTracing) {
        operation = call.deferredOperation;
        poll_if_pending(device, operation);
    }
    PipelineOutputs outputs{info_of(kStructId<Call>).name, call.pPipelines, call.createInfoCount, call.pAllocator};
    const auto check = [&](const Located<Call>& located, const Context& context, Findings& findings) {
        outputs.described = check_call(located, context, findings);
        if constexpr (kIsKhrRayTracing) {
            replay_order.check(located, context.device, findings);
        }
    };
    if (!device.validate(call, check)) {
        return refuse(call.pPipelines, call.createInfoCount);
    }
    return forward_pipelines(device, operation, call.pCreateInfos, std::move(outputs), [&](const auto* infos) {
        std::get<decltype(call.pCreateInfos)&>(std::tie(arguments...)) = infos;
        return (device.next.*kNext)(handle, arguments...);
    });
}

// Graph pipelines are not validated, but their handles have to be known to vkDestroyPipeline.
VKAPI_ATTR VkResult VKAPI_CALL create_execution_graphs(VkDevice handle, VkPipelineCache cache, uint32_t count,
                                                       const VkExecutionGraphPipelineCreateInfoAMDX* infos,
                                                       const VkAllocationCallbacks* allocator, VkPipeline* pipelines) {
    Device& device = Device::of(handle);
    return forward_pipelines(
        device, VK_NULL_HANDLE, infos, {"vkCreateExecutionGraphPipelinesAMDX", pipelines, count, allocator},
        [&](const auto* forwarded) {
            return device.next.CreateExecutionGraphPipelinesAMDX(handle, cache, count, forwarded, allocator, pipelines);
        });
}

#ifdef VK_ARM_data_graph
VKAPI_ATTR VkResult VKAPI_CALL create_data_graphs(VkDevice handle, VkDeferredOperationKHR operation,
                                                  VkPipelineCache cache, uint32_t count,
                                                  const VkDataGraphPipelineCreateInfoARM* infos,
                                                  const VkAllocationCallbacks* allocator, VkPipeline* pipelines) {
    Device& device = Device::of(handle);
    poll_if_pending(device, operation);
    return forward_pipelines(device, operation, infos, {"vkCreateDataGraphPipelinesARM", pipelines, count, allocator},
                             [&](const auto* forwarded) {
                                 return device.next.CreateDataGraphPipelinesARM(handle, operation, cache, count,
                                                                                forwarded, allocator, pipelines);
                             });
}
#endif

VKAPI_ATTR VkResult VKAPI_CALL create_cache(VkDevice handle, const VkPipelineCacheCreateInfo* info,
                                            const VkAllocationCallbacks* allocator, VkPipelineCache* cache) {
    return create_unchecked<&DeviceTable::CreatePipelineCache>(
        "vkCreatePipelineCache", handle, info, allocator, cache,
        [](const auto&, const Objects&) { return std::shared_ptr<const PipelineCache>(); });
}

}  // namespace

std::span<const Hook> pipeline_hooks() {
    static const std::array kHooks = {
        hook<PFN_vkCreateComputePipelines>(
            "vkCreateComputePipelines",
            create_pipelines<call::CreateComputePipelines, &DeviceTable::CreateComputePipelines>,
            VK_OBJECT_TYPE_PIPELINE),
        hook<PFN_vkCreateGraphicsPipelines>(
            "vkCreateGraphicsPipelines",
            create_pipelines<call::CreateGraphicsPipelines, &DeviceTable::CreateGraphicsPipelines>,
            VK_OBJECT_TYPE_PIPELINE),
        hook<PFN_vkCreateRayTracingPipelinesKHR>(
            "vkCreateRayTracingPipelinesKHR",
            create_pipelines<call::CreateRayTracingPipelinesKHR, &DeviceTable::CreateRayTracingPipelinesKHR>,
            VK_OBJECT_TYPE_PIPELINE),
        hook<PFN_vkCreateRayTracingPipelinesNV>(
            "vkCreateRayTracingPipelinesNV",
            create_pipelines<call::CreateRayTracingPipelinesNV, &DeviceTable::CreateRayTracingPipelinesNV>,
            VK_OBJECT_TYPE_PIPELINE),
        hook<PFN_vkCreateExecutionGraphPipelinesAMDX>("vkCreateExecutionGraphPipelinesAMDX", create_execution_graphs,
                                                      VK_OBJECT_TYPE_PIPELINE),
#ifdef VK_ARM_data_graph
        hook<PFN_vkCreateDataGraphPipelinesARM>("vkCreateDataGraphPipelinesARM", create_data_graphs,
                                                VK_OBJECT_TYPE_PIPELINE),
#endif
        hook<PFN_vkDestroyPipeline>(
            "vkDestroyPipeline",
            destroy_checked<call::DestroyPipeline, VK_OBJECT_TYPE_PIPELINE, &DeviceTable::DestroyPipeline>),
        hook<PFN_vkCreatePipelineCache>("vkCreatePipelineCache", create_cache, VK_OBJECT_TYPE_PIPELINE_CACHE),
        hook<PFN_vkDestroyPipelineCache>(
            "vkDestroyPipelineCache",
            destroy_unchecked<VK_OBJECT_TYPE_PIPELINE_CACHE, &DeviceTable::DestroyPipelineCache>),
    };
    return kHooks;
}

}  // namespace shadervet
