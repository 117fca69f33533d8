// vkCreateRayTracingPipelinesKHR and vkCreateRayTracingPipelinesNV: stages, recursion depth, dynamic state and
// deferral.
#include <algorithm>
#include <utility>

#include "model/pipeline/deferred_operation.h"
#include "rules/check_stage.h"
#include "rules/common/wording.h"
#include "rules/pipeline/batch.h"
#include "rules/pipeline/commands.h"
#include "rules/pipeline/flags.h"
#include "rules/pipeline/ray_tracing/topics.h"

namespace shadervet {
namespace {

using KhrInfo = VkRayTracingPipelineCreateInfoKHR;
using NvInfo = VkRayTracingPipelineCreateInfoNV;

template <class Info>
std::vector<Stage> check_stages(const Located<Info>& info, const PipelineCreation& creation, MessageId wrong_stage,
                                const Context& context, Findings& findings) {
    std::vector<Stage> stages = describe_stages(info.each(&Info::pStages), creation.as_owner(), context);
    for (const Stage& stage : stages) {
        if (stage.is(~kRayTracingStages)) {
            findings.error(wrong_stage, stage.bit_path, "is {}, which is not a ray tracing stage.", stage.bit);
            findings.mark_unusable(stage.bit_path);
        }
    }
    check_pipeline_stages(stages, creation, context, findings);
    return stages;
}

RayTracingShaders shaders_of(std::span<const Stage> stages, uint32_t stage_count) {
    RayTracingShaders shaders{.is_complete = stages.size() == stage_count};
    std::ranges::transform(stages, std::back_inserter(shaders.list), RayTracingShader::of);
    return shaders;
}

void has_ray_generation(const RayTracingShaders& shaders, const FieldPath& path, MessageId rule, Findings& findings) {
    const auto may_be_it = [](const RayTracingShader& shader) {
        return shader.bit == 0 || shader.bit == VK_SHADER_STAGE_RAYGEN_BIT_KHR;
    };
    if (shaders.is_complete && std::ranges::none_of(shaders.list, may_be_it)) {
        findings.error(rule, path, "gives the pipeline no VK_SHADER_STAGE_RAYGEN_BIT_KHR stage.");
    }
}

void depth_is_within(const Located<uint32_t>& depth, uint32_t limit, const char* limit_name, MessageId rule,
                     Findings& findings) {
    if (limit != 0 && *depth > limit) {
        findings.error(rule, depth, "is {}, but {} is {}.", *depth, limit_name, limit);
    }
}

// Returns whether the pipeline has shaders.
bool has_content(const Located<KhrInfo>& info, const PipelineCreation& creation, Findings& findings) {
    if (info->pLibraryInfo != nullptr && info->pLibraryInfo->libraryCount != 0) {
        return true;
    }
    if (info->stageCount == 0) {
        findings.error(vuid::VkRayTracingPipelineCreateInfoKHR_pLibraryInfo_07999, info.at(&KhrInfo::stageCount),
                       "is 0, and no library is linked.");
    }
    if (info->groupCount == 0 && !creation.has(VK_PIPELINE_CREATE_2_LIBRARY_BIT_KHR)) {
        findings.error(vuid::VkRayTracingPipelineCreateInfoKHR_flags_08700, info.at(&KhrInfo::groupCount),
                       "is 0, but the pipeline is not a library and does not link one.");
    }
    return info->stageCount != 0;
}

void only_stack_size_is_dynamic(const Located<VkPipelineDynamicStateCreateInfo>& dynamic, Findings& findings) {
    constexpr VkDynamicState kStackSize = VK_DYNAMIC_STATE_RAY_TRACING_PIPELINE_STACK_SIZE_KHR;
    bool has_stack_size = false;
    for (const Located<VkDynamicState> state : dynamic.each(&VkPipelineDynamicStateCreateInfo::pDynamicStates)) {
        if (*state != kStackSize) {
            findings.error(vuid::VkRayTracingPipelineCreateInfoKHR_pDynamicStates_03602, state,
                           "is {}, but a ray tracing pipeline can have only {}.", *state, kStackSize);
        } else if (std::exchange(has_stack_size, true)) {
            findings.error(vuid::VkPipelineDynamicStateCreateInfo_pDynamicStates_01442, state,
                           "is {}, which an earlier element is too.", *state);
        }
    }
}

void clusters_are_enabled(const PipelineCreation& creation, const DeviceDescription& device, Findings& findings) {
    const auto clusters = creation.chained<VkRayTracingPipelineClusterAccelerationStructureCreateInfoNV>();
    if (clusters && !device.has(Feature::clusterAccelerationStructure)) {
        findings.error(
            vuid::VkRayTracingPipelineClusterAccelerationStructureCreateInfoNV_clusterAccelerationStructure_10576,
            *clusters, "is chained, but {}.", not_enabled(Feature::clusterAccelerationStructure, device));
    }
}

Pipeline check_khr_pipeline(const Located<KhrInfo>& info, const PipelineCreation& creation, const Context& context,
                            Findings& findings) {
    const DeviceDescription& device = context.device;
    check_implicit(info, context, findings, {.shader_code = creation.has_binaries()});
    const std::vector<Stage> stages =
        check_stages(info, creation, vuid::VkRayTracingPipelineCreateInfoKHR_stage_06899, context, findings);
    RayTracingLibrary linked =
        link_ray_tracing_libraries(info, creation, shaders_of(stages, info->stageCount), context, findings);
    linked.shaders.is_complete &= has_content(info, creation, findings);

    check_shader_groups(info.each(&KhrInfo::pGroups), linked.shaders, creation, findings);
    check_replay_handles(info.each(&KhrInfo::pGroups), creation, device, findings);
    check_ray_data_sizes(stages, linked.sizes, device, findings);
    depth_is_within(info.at(&KhrInfo::maxPipelineRayRecursionDepth),
                    device.properties.ray_tracing_pipeline_khr.maxRayRecursionDepth, "maxRayRecursionDepth",
                    vuid::VkRayTracingPipelineCreateInfoKHR_maxPipelineRayRecursionDepth_03589, findings);
    if (const auto dynamic = info.follow(&KhrInfo::pDynamicState)) {
        only_stack_size_is_dynamic(*dynamic, findings);
    }
    clusters_are_enabled(creation, device, findings);

    Pipeline pipeline = describe_pipeline(creation, stages);
    if (creation.has(VK_PIPELINE_CREATE_2_LIBRARY_BIT_KHR)) {
        pipeline.ray_tracing_library = std::make_shared<const RayTracingLibrary>(std::move(linked));
    } else {
        has_ray_generation(linked.shaders, info.at(&KhrInfo::pStages),
                           vuid::VkRayTracingPipelineCreateInfoKHR_stage_03425, findings);
    }
    return pipeline;
}

Pipeline check_nv_pipeline(const Located<NvInfo>& info, const PipelineCreation& creation, const Context& context,
                           Findings& findings) {
    check_implicit(info, context, findings, {.shader_code = creation.has_binaries()});
    const std::vector<Stage> stages =
        check_stages(info, creation, vuid::VkRayTracingPipelineCreateInfoNV_stage_06898, context, findings);
    RayTracingShaders shaders = shaders_of(stages, info->stageCount);
    shaders.is_complete &= info->stageCount != 0;
    check_shader_groups(info.each(&NvInfo::pGroups), shaders, creation, findings);
    has_ray_generation(shaders, info.at(&NvInfo::pStages), vuid::VkRayTracingPipelineCreateInfoNV_stage_06232,
                       findings);
    depth_is_within(info.at(&NvInfo::maxRecursionDepth), context.device.properties.ray_tracing_nv.maxRecursionDepth,
                    "the device's maxRecursionDepth", vuid::VkRayTracingPipelineCreateInfoNV_maxRecursionDepth_03457,
                    findings);
    return describe_pipeline(creation, stages);
}

void check_deferral(const Located<call::CreateRayTracingPipelinesKHR>& call, const Context& context,
                    Findings& findings) {
    using Call = call::CreateRayTracingPipelinesKHR;
    constexpr VkPipelineCreateFlags2 kEarlyReturn = VK_PIPELINE_CREATE_2_EARLY_RETURN_ON_FAILURE_BIT;
    const auto operation = context.objects.describe<DeferredOperation>(call->deferredOperation);
    if (operation && operation->pending()) {
        findings
            .error(vuid::vkCreateRayTracingPipelinesKHR_deferredOperation_03678, call.at(&Call::deferredOperation),
                   "has not completed the pipelines of an earlier call.")
            .object(object_ref(DeferredOperation::kObjectType, call->deferredOperation));
    }
    for (const Located<KhrInfo> info : call.each(&Call::pCreateInfos)) {
        if (const PipelineCreation creation = PipelineCreation::of(info, Route::RayTracing);
            creation.has(kEarlyReturn)) {
            findings.error(vuid::vkCreateRayTracingPipelinesKHR_deferredOperation_03587, creation.flags_path,
                           "holds {}, but deferredOperation is not VK_NULL_HANDLE.",
                           flag_names(creation, kEarlyReturn));
        }
    }
}

}  // namespace

Pipelines check_call(const Located<call::CreateRayTracingPipelinesKHR>& call, const Context& context,
                     Findings& findings) {
    if (!context.device.has(Feature::rayTracingPipeline)) {
        findings.error(vuid::vkCreateRayTracingPipelinesKHR_rayTracingPipeline_03586,
                       call.at(&call::CreateRayTracingPipelinesKHR::device), "cannot make ray tracing pipelines: {}.",
                       not_enabled(Feature::rayTracingPipeline, context.device));
    }
    Pipelines pipelines = check_batch(call, Route::RayTracing, check_khr_pipeline, context, findings);
    if (call->deferredOperation != VK_NULL_HANDLE) {
        check_deferral(call, context, findings);
    }
    return pipelines;
}

Pipelines check_call(const Located<call::CreateRayTracingPipelinesNV>& call, const Context& context,
                     Findings& findings) {
    return check_batch(call, Route::RayTracingNV, check_nv_pipeline, context, findings);
}

}  // namespace shadervet
