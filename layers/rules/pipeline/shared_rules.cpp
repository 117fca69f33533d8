// Rules for every kind of pipeline: queue families, pipeline binaries, creation feedback and the layout handle.
#include "rules/pipeline/shared_rules.h"

#include "model/objects/layout.h"
#include "rules/common/route_vuids.h"
#include "rules/pipeline/flags.h"

namespace shadervet {
namespace {

constexpr RouteVuid kQueueFamily{
    {vuid::vkCreateComputePipelines_device_09661, vuid::vkCreateGraphicsPipelines_device_09662,
     vuid::vkCreateRayTracingPipelinesKHR_device_09677, vuid::vkCreateRayTracingPipelinesNV_device_09677}};
constexpr RouteVuid kNoCacheWithBinaries{
    {vuid::vkCreateComputePipelines_pNext_09616, vuid::vkCreateGraphicsPipelines_pNext_09616,
     vuid::vkCreateRayTracingPipelinesKHR_pNext_09616, vuid::vkCreateRayTracingPipelinesNV_pNext_09616}};
constexpr RouteVuid kNoCacheWithCapture{
    {vuid::vkCreateComputePipelines_pNext_09617, vuid::vkCreateGraphicsPipelines_pNext_09617,
     vuid::vkCreateRayTracingPipelinesKHR_pNext_09617, vuid::vkCreateRayTracingPipelinesNV_pNext_09617}};
constexpr RouteVuid kBinariesNeedNoCompile{
    {vuid::vkCreateComputePipelines_binaryCount_09622, vuid::vkCreateGraphicsPipelines_binaryCount_09622,
     vuid::vkCreateRayTracingPipelinesKHR_binaryCount_09622, vuid::vkCreateRayTracingPipelinesNV_binaryCount_09622}};
constexpr RouteVuid kFeedbackCount{{vuid::VkComputePipelineCreateInfo_pipelineStageCreationFeedbackCount_06566,
                                    vuid::VkGraphicsPipelineCreateInfo_pipelineStageCreationFeedbackCount_06594,
                                    vuid::VkRayTracingPipelineCreateInfoKHR_pipelineStageCreationFeedbackCount_06652,
                                    vuid::VkRayTracingPipelineCreateInfoNV_pipelineStageCreationFeedbackCount_06651}};
constexpr RouteVuid kNoLayoutWithHeap{
    {vuid::VkComputePipelineCreateInfo_flags_11311, vuid::VkGraphicsPipelineCreateInfo_flags_11311,
     vuid::VkRayTracingPipelineCreateInfoKHR_flags_11311, vuid::VkRayTracingPipelineCreateInfoNV_flags_11311}};
// A graphics pipeline needs a layout only for some subsets of its state, and may have independent sets.
constexpr RouteVuid kLayoutWithoutHeap{{vuid::VkComputePipelineCreateInfo_None_11367, kNoRule,
                                        vuid::VkRayTracingPipelineCreateInfoKHR_None_11369,
                                        vuid::VkRayTracingPipelineCreateInfoNV_None_11368}};
constexpr RouteVuid kNoIndependentSets{{vuid::VkComputePipelineCreateInfo_layout_12396, kNoRule,
                                        vuid::VkRayTracingPipelineCreateInfoKHR_layout_12402,
                                        vuid::VkRayTracingPipelineCreateInfoNV_layout_12402}};

void binaries_bypass_the_cache(const PipelineCreation& creation, const Batch& batch, Findings& findings) {
    const Route route = creation.route;
    const ObjectRef cache = object_ref(VK_OBJECT_TYPE_PIPELINE_CACHE, batch.cache);
    if (cache.handle != 0 && creation.has_flags2 && creation.has(VK_PIPELINE_CREATE_2_CAPTURE_DATA_BIT_KHR)) {
        findings
            .error(kNoCacheWithCapture.on(route), creation.flags_path,
                   "holds VK_PIPELINE_CREATE_2_CAPTURE_DATA_BIT_KHR, so pipelineCache must be VK_NULL_HANDLE.")
            .object(cache);
    }
    if (!creation.has_binaries()) {
        return;
    }
    const auto count = creation.chained<VkPipelineBinaryInfoKHR>()->at(&VkPipelineBinaryInfoKHR::binaryCount);
    if (cache.handle != 0) {
        findings.error(kNoCacheWithBinaries.on(route), count, "is {}, so pipelineCache must be VK_NULL_HANDLE.", *count)
            .object(cache);
    }
    if (creation.has(VK_PIPELINE_CREATE_2_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT)) {
        findings.error(kBinariesNeedNoCompile.on(route), creation.flags_path,
                       "holds {}, but VkPipelineBinaryInfoKHR::binaryCount is {}.",
                       flag_names(creation, VK_PIPELINE_CREATE_2_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT), *count);
    }
}

void feedback_is_for_each_stage(const PipelineCreation& creation, uint32_t stage_count, Findings& findings) {
    using Feedback = VkPipelineCreationFeedbackCreateInfo;
    if (const auto feedback = creation.chained<Feedback>()) {
        const auto count = feedback->at(&Feedback::pipelineStageCreationFeedbackCount);
        if (*count != 0 && *count != stage_count) {
            findings.error(kFeedbackCount.on(creation.route), count,
                           "is {}, but must be 0 or the number of stages, {}.", *count, stage_count);
        }
    }
}

void layout_suits_the_pipeline(const PipelineCreation& creation, const Context& context, Findings& findings) {
    const Route route = creation.route;
    const ObjectRef object = object_ref(VK_OBJECT_TYPE_PIPELINE_LAYOUT, *creation.layout);
    if (creation.uses_descriptor_heap()) {
        if (object.handle != 0) {
            findings
                .error(kNoLayoutWithHeap.on(route), creation.layout, "must be VK_NULL_HANDLE, since the flags hold {}.",
                       flag_names(creation, kDescriptorHeapFlag))
                .object(object);
        }
    } else if (object.handle == 0 && kLayoutWithoutHeap.on(route)) {
        findings.error(kLayoutWithoutHeap.on(route), creation.layout,
                       "is VK_NULL_HANDLE, but the pipeline does not use descriptor heaps.");
    } else if (kNoIndependentSets.on(route)) {
        const auto layout = context.objects.describe<PipelineLayout>(*creation.layout);
        if (layout && layout->has_independent_sets()) {
            findings
                .error(kNoIndependentSets.on(route), creation.layout,
                       "was created with VK_PIPELINE_LAYOUT_CREATE_INDEPENDENT_SETS_BIT_EXT, which a {} pipeline may "
                       "not use.",
                       kind_name(route))
                .object(object);
        }
    }
}

}  // namespace

std::string_view kind_name(Route route) {
    if (route == Route::Compute) {
        return "compute";
    }
    return route == Route::Graphics ? "graphics" : "ray tracing";
}

void check_queue_families(Route route, const FieldPath& device_path, const DeviceDescription& device,
                          Findings& findings) {
    const VkQueueFlagBits needed = route == Route::Graphics ? VK_QUEUE_GRAPHICS_BIT : VK_QUEUE_COMPUTE_BIT;
    // queue_flags is zero when there is no driver, and the rule is then skipped.
    if (device.queue_flags != 0 && (device.queue_flags & needed) == 0) {
        findings.error(kQueueFamily.on(route), device_path, "has no queue family with {}.", needed);
    }
}

void check_shared_rules(const PipelineCreation& creation, const PipelineParts& parts, const Batch& batch,
                        const Context& context, Findings& findings) {
    check_pipeline_flags(creation, context.device, findings);
    check_derivative(creation, batch, context, findings);
    binaries_bypass_the_cache(creation, batch, findings);
    feedback_is_for_each_stage(creation, parts.stage_count, findings);
    layout_suits_the_pipeline(creation, context, findings);
    check_library_flags(creation, parts.libraries, context, findings);
    // The struct may not extend an NV ray tracing create info, and the implicit rules have reported it there.
    if (const auto robustness = creation.chained<VkPipelineRobustnessCreateInfo>();
        robustness && creation.route != Route::RayTracingNV) {
        check_robustness(*robustness, context.device, findings);
    }
    for (const Located<VkPipelineShaderStageCreateInfo>& stage : parts.stages) {
        if (const auto robustness = stage.chained<VkPipelineRobustnessCreateInfo>()) {
            check_robustness(*robustness, context.device, findings);
        }
    }
}

}  // namespace shadervet
