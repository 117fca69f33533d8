// How the flags of a pipeline and of the libraries that it links have to agree.
#include "rules/common/route_vuids.h"
#include "rules/pipeline/flags.h"
#include "rules/pipeline/shared_rules.h"

namespace shadervet {
namespace {

struct Agreement {
    VkPipelineCreateFlags2 bit;
    RouteVuid rule;
};

constexpr VkPipelineCreateFlags2 kRetain = VK_PIPELINE_CREATE_2_RETAIN_LINK_TIME_OPTIMIZATION_INFO_BIT_EXT;

// If the pipeline has the bit, each library needs it.
constexpr auto kNeededInLibraries = std::to_array<Agreement>({
    {VK_PIPELINE_CREATE_2_RAY_TRACING_SHADER_GROUP_HANDLE_CAPTURE_REPLAY_BIT_KHR,
     {{kNoRule, kNoRule, vuid::VkRayTracingPipelineCreateInfoKHR_flags_03594}}},
    {VK_PIPELINE_CREATE_2_RAY_TRACING_SKIP_AABBS_BIT_KHR,
     {{kNoRule, kNoRule, vuid::VkRayTracingPipelineCreateInfoKHR_flags_04718}}},
    {VK_PIPELINE_CREATE_2_RAY_TRACING_SKIP_TRIANGLES_BIT_KHR,
     {{kNoRule, kNoRule, vuid::VkRayTracingPipelineCreateInfoKHR_flags_04719}}},
    {VK_PIPELINE_CREATE_2_RAY_TRACING_NO_NULL_ANY_HIT_SHADERS_BIT_KHR,
     {{kNoRule, kNoRule, vuid::VkRayTracingPipelineCreateInfoKHR_flags_04720}}},
    {VK_PIPELINE_CREATE_2_RAY_TRACING_NO_NULL_CLOSEST_HIT_SHADERS_BIT_KHR,
     {{kNoRule, kNoRule, vuid::VkRayTracingPipelineCreateInfoKHR_flags_04721}}},
    {VK_PIPELINE_CREATE_2_RAY_TRACING_NO_NULL_INTERSECTION_SHADERS_BIT_KHR,
     {{kNoRule, kNoRule, vuid::VkRayTracingPipelineCreateInfoKHR_flags_04722}}},
    {VK_PIPELINE_CREATE_2_RAY_TRACING_NO_NULL_MISS_SHADERS_BIT_KHR,
     {{kNoRule, kNoRule, vuid::VkRayTracingPipelineCreateInfoKHR_flags_04723}}},
    {VK_PIPELINE_CREATE_2_RAY_TRACING_OPACITY_MICROMAP_BIT_EXT,
     {{kNoRule, kNoRule, vuid::VkRayTracingPipelineCreateInfoKHR_pLibraries_11598}}},
    {VK_PIPELINE_CREATE_2_RAY_TRACING_DISPLACEMENT_MICROMAP_BIT_NV,
     {{kNoRule, kNoRule, vuid::VkRayTracingPipelineCreateInfoKHR_flags_08701}}},
    {kDescriptorHeapFlag,
     {{kNoRule, vuid::VkGraphicsPipelineCreateInfo_flags_11273, vuid::VkRayTracingPipelineCreateInfoKHR_flags_11275}}},
    {VK_PIPELINE_CREATE_2_DESCRIPTOR_BUFFER_BIT_EXT,
     {{kNoRule, vuid::VkGraphicsPipelineCreateInfo_flags_12355, vuid::VkRayTracingPipelineCreateInfoKHR_flags_12361}}},
    {VK_PIPELINE_CREATE_2_NO_PROTECTED_ACCESS_BIT, {{kNoRule, vuid::VkGraphicsPipelineCreateInfo_flags_12357}}},
    {VK_PIPELINE_CREATE_2_PROTECTED_ACCESS_ONLY_BIT, {{kNoRule, vuid::VkGraphicsPipelineCreateInfo_flags_12359}}},
    {kRetain, {{kNoRule, vuid::VkGraphicsPipelineCreateInfo_flags_06610}}},
    {kNoMixedSpecialIndexFlag, {{kNoRule, vuid::VkGraphicsPipelineCreateInfo_pLibraries_11594}}},
    {kExecutionGraphFlag, {{kNoRule, vuid::VkGraphicsPipelineCreateInfo_flags_10191}}},
});

// If a library has the bit, the pipeline needs it.
constexpr auto kNeededInPipeline = std::to_array<Agreement>({
    {kDescriptorHeapFlag,
     {{kNoRule, vuid::VkGraphicsPipelineCreateInfo_flags_11274, vuid::VkRayTracingPipelineCreateInfoKHR_flags_11276}}},
    {VK_PIPELINE_CREATE_2_DESCRIPTOR_BUFFER_BIT_EXT,
     {{kNoRule, vuid::VkGraphicsPipelineCreateInfo_flags_12356, vuid::VkRayTracingPipelineCreateInfoKHR_flags_12362}}},
    {VK_PIPELINE_CREATE_2_NO_PROTECTED_ACCESS_BIT, {{kNoRule, vuid::VkGraphicsPipelineCreateInfo_flags_12358}}},
    {VK_PIPELINE_CREATE_2_PROTECTED_ACCESS_ONLY_BIT, {{kNoRule, vuid::VkGraphicsPipelineCreateInfo_flags_12360}}},
});

void flags_agree(const PipelineCreation& creation, const Pipeline& library, const FieldPath& path, Findings& findings) {
    for (const auto& [bit, rule] : kNeededInLibraries) {
        if ((creation.flags & ~library.flags & bit) != 0 && rule.on(creation.route)) {
            findings.error(rule.on(creation.route), path, "was created without {}, which this pipeline has.",
                           flag_names(creation, bit));
        }
    }
    for (const auto& [bit, rule] : kNeededInPipeline) {
        if ((library.flags & ~creation.flags & bit) != 0 && rule.on(creation.route)) {
            findings.error(rule.on(creation.route), path, "was created with {}, which this pipeline lacks.",
                           flag_names(creation, bit));
        }
    }
    constexpr VkPipelineCreateFlags2 kOptimize = VK_PIPELINE_CREATE_2_LINK_TIME_OPTIMIZATION_BIT_EXT;
    if (creation.route == Route::Graphics && creation.has(kOptimize) && (library.flags & kRetain) == 0) {
        findings.error(vuid::VkGraphicsPipelineCreateInfo_flags_06609, path,
                       "was created without {}, but this pipeline has {}.", flag_names(creation, kRetain),
                       flag_names(creation, kOptimize));
    }
    if (library.has_module_identifier && !creation.has(VK_PIPELINE_CREATE_2_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT)) {
        findings.error(vuid::VkPipelineLibraryCreateInfoKHR_pLibraries_06855, path,
                       "has a stage that was given by a module identifier, so this pipeline needs {}.",
                       flag_names(creation, VK_PIPELINE_CREATE_2_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT));
    }
}

}  // namespace

void check_library_flags(const PipelineCreation& creation, const LocatedArray<VkPipeline>& libraries,
                         const Context& context, Findings& findings) {
    for (const Located<VkPipeline> handle : libraries) {
        const auto library = context.objects.describe<Pipeline>(*handle);
        if (!library) {
            continue;
        }
        const size_t mark = findings.size();
        if ((library->flags & VK_PIPELINE_CREATE_2_LIBRARY_BIT_KHR) == 0) {
            findings.error(vuid::VkPipelineLibraryCreateInfoKHR_pLibraries_03381, handle, "was created without {}.",
                           flag_names(creation, VK_PIPELINE_CREATE_2_LIBRARY_BIT_KHR));
        } else {
            flags_agree(creation, *library, handle, findings);
        }
        for (Finding& finding : findings.since(mark)) {
            finding.object(object_ref(VK_OBJECT_TYPE_PIPELINE, *handle));
        }
    }
}

}  // namespace shadervet
