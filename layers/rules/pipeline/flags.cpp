// Which flags each kind of pipeline may have.
#include "rules/pipeline/flags.h"

#include <algorithm>

#include "rules/common/implicit.h"
#include "rules/common/route_vuids.h"
#include "rules/common/wording.h"
#include "rules/pipeline/shared_rules.h"

namespace shadervet {
namespace {

constexpr VkPipelineCreateFlags2 kProtectedAccessFlags =
    VK_PIPELINE_CREATE_2_NO_PROTECTED_ACCESS_BIT | VK_PIPELINE_CREATE_2_PROTECTED_ACCESS_ONLY_BIT;

constexpr RouteVuid kValidFlags{
    {vuid::VkComputePipelineCreateInfo_None_09497, vuid::VkGraphicsPipelineCreateInfo_None_09497,
     vuid::VkRayTracingPipelineCreateInfoKHR_None_09497, vuid::VkRayTracingPipelineCreateInfoNV_None_09497}};

struct FlagRule {
    VkPipelineCreateFlags2 bits;
    RouteVuid rule;
};

struct FeatureRule {
    VkPipelineCreateFlags2 bits;
    Feature feature;
    RouteVuid rule;
};

constexpr auto kForbidden = std::to_array<FlagRule>({
    {VK_PIPELINE_CREATE_2_RAY_TRACING_NO_NULL_ANY_HIT_SHADERS_BIT_KHR,
     {{vuid::VkComputePipelineCreateInfo_flags_03365, vuid::VkGraphicsPipelineCreateInfo_flags_03372, kNoRule,
       vuid::VkRayTracingPipelineCreateInfoNV_flags_03458}}},
    {VK_PIPELINE_CREATE_2_RAY_TRACING_NO_NULL_CLOSEST_HIT_SHADERS_BIT_KHR,
     {{vuid::VkComputePipelineCreateInfo_flags_03366, vuid::VkGraphicsPipelineCreateInfo_flags_03373, kNoRule,
       vuid::VkRayTracingPipelineCreateInfoNV_flags_03459}}},
    {VK_PIPELINE_CREATE_2_RAY_TRACING_NO_NULL_MISS_SHADERS_BIT_KHR,
     {{vuid::VkComputePipelineCreateInfo_flags_03367, vuid::VkGraphicsPipelineCreateInfo_flags_03374, kNoRule,
       vuid::VkRayTracingPipelineCreateInfoNV_flags_03460}}},
    {VK_PIPELINE_CREATE_2_RAY_TRACING_NO_NULL_INTERSECTION_SHADERS_BIT_KHR,
     {{vuid::VkComputePipelineCreateInfo_flags_03368, vuid::VkGraphicsPipelineCreateInfo_flags_03375, kNoRule,
       vuid::VkRayTracingPipelineCreateInfoNV_flags_03461}}},
    {VK_PIPELINE_CREATE_2_RAY_TRACING_SKIP_TRIANGLES_BIT_KHR,
     {{vuid::VkComputePipelineCreateInfo_flags_03369, vuid::VkGraphicsPipelineCreateInfo_flags_03376, kNoRule,
       vuid::VkRayTracingPipelineCreateInfoNV_flags_03463}}},
    {VK_PIPELINE_CREATE_2_RAY_TRACING_SKIP_AABBS_BIT_KHR,
     {{vuid::VkComputePipelineCreateInfo_flags_03370, vuid::VkGraphicsPipelineCreateInfo_flags_03377, kNoRule,
       vuid::VkRayTracingPipelineCreateInfoNV_flags_03462}}},
    {VK_PIPELINE_CREATE_2_RAY_TRACING_SHADER_GROUP_HANDLE_CAPTURE_REPLAY_BIT_KHR,
     {{vuid::VkComputePipelineCreateInfo_flags_03576, vuid::VkGraphicsPipelineCreateInfo_flags_03577, kNoRule,
       vuid::VkRayTracingPipelineCreateInfoNV_flags_03588}}},
    {VK_PIPELINE_CREATE_2_RAY_TRACING_ALLOW_MOTION_BIT_NV,
     {{vuid::VkComputePipelineCreateInfo_flags_04945, vuid::VkGraphicsPipelineCreateInfo_flags_04947, kNoRule,
       vuid::VkRayTracingPipelineCreateInfoNV_flags_04948}}},
    {VK_PIPELINE_CREATE_2_RAY_TRACING_OPACITY_MICROMAP_BIT_EXT,
     {{vuid::VkComputePipelineCreateInfo_flags_07367, vuid::VkGraphicsPipelineCreateInfo_flags_07401, kNoRule,
       vuid::VkRayTracingPipelineCreateInfoNV_flags_07402}}},
    {VK_PIPELINE_CREATE_2_RAY_TRACING_DISPLACEMENT_MICROMAP_BIT_NV,
     {{vuid::VkComputePipelineCreateInfo_flags_07996, vuid::VkGraphicsPipelineCreateInfo_flags_07997, kNoRule,
       vuid::VkRayTracingPipelineCreateInfoNV_flags_07998}}},
    {VK_PIPELINE_CREATE_2_DISPATCH_BASE_BIT,
     {{kNoRule, vuid::VkGraphicsPipelineCreateInfo_flags_00764, vuid::vkCreateRayTracingPipelinesKHR_flags_03816,
       vuid::vkCreateRayTracingPipelinesNV_flags_03816}}},
    {VK_PIPELINE_CREATE_2_INDIRECT_BINDABLE_BIT_NV,
     {{kNoRule, kNoRule, vuid::VkRayTracingPipelineCreateInfoKHR_flags_02904,
       vuid::VkRayTracingPipelineCreateInfoNV_flags_02904}}},
    {kProtectedAccessFlags,
     {{kNoRule, kNoRule, vuid::VkRayTracingPipelineCreateInfoKHR_flags_12341,
       vuid::VkRayTracingPipelineCreateInfoNV_flags_12341}}},
    {VK_PIPELINE_CREATE_2_LIBRARY_BIT_KHR,
     {{kNoRule, kNoRule, kNoRule, vuid::VkRayTracingPipelineCreateInfoNV_flags_03456}}},
    {kNoMixedSpecialIndexFlag, {{kNoRule, kNoRule, kNoRule, vuid::VkRayTracingPipelineCreateInfoNV_flags_11596}}},
    {VK_PIPELINE_CREATE_2_INDIRECT_BINDABLE_BIT_EXT,
     {{kNoRule, kNoRule, kNoRule, vuid::VkRayTracingPipelineCreateInfoNV_flags_11008}}},
    {VK_PIPELINE_CREATE_2_CAPTURE_DATA_BIT_KHR,
     {{kNoRule, kNoRule, kNoRule, vuid::vkCreateRayTracingPipelinesNV_pNext_10150}}},
});

// Each row has two bits, of which a pipeline may have one.
constexpr auto kExclusive = std::to_array<FlagRule>({
    {kProtectedAccessFlags,
     {{vuid::VkComputePipelineCreateInfo_flags_07369, vuid::VkGraphicsPipelineCreateInfo_flags_07369,
       vuid::VkRayTracingPipelineCreateInfoKHR_flags_07369, vuid::VkRayTracingPipelineCreateInfoNV_flags_07369}}},
    {VK_PIPELINE_CREATE_2_RAY_TRACING_SKIP_TRIANGLES_BIT_KHR | VK_PIPELINE_CREATE_2_RAY_TRACING_SKIP_AABBS_BIT_KHR,
     {{kNoRule, kNoRule, vuid::VkRayTracingPipelineCreateInfoKHR_flags_06546}}},
    {VK_PIPELINE_CREATE_2_RAY_TRACING_OPACITY_MICROMAP_BIT_EXT | VK_PIPELINE_CREATE_2_DISALLOW_OPACITY_MICROMAP_BIT_ARM,
     {{kNoRule, kNoRule, vuid::VkRayTracingPipelineCreateInfoKHR_flags_10392}}},
    {VK_PIPELINE_CREATE_2_DEFER_COMPILE_BIT_NV | VK_PIPELINE_CREATE_2_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT,
     {{kNoRule, kNoRule, kNoRule, vuid::VkRayTracingPipelineCreateInfoNV_flags_02957}}},
});

constexpr auto kNeedFeature = std::to_array<FeatureRule>({
    {k64BitIndexingFlag,
     Feature::shader64BitIndexing,
     {{vuid::VkComputePipelineCreateInfo_flags_11798, vuid::VkGraphicsPipelineCreateInfo_flags_11798,
       vuid::VkRayTracingPipelineCreateInfoKHR_flags_11798, vuid::VkRayTracingPipelineCreateInfoNV_flags_11798}}},
    {VK_PIPELINE_CREATE_2_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT | VK_PIPELINE_CREATE_2_EARLY_RETURN_ON_FAILURE_BIT,
     Feature::pipelineCreationCacheControl,
     {{vuid::VkComputePipelineCreateInfo_pipelineCreationCacheControl_02878,
       vuid::VkGraphicsPipelineCreateInfo_pipelineCreationCacheControl_02878,
       vuid::VkRayTracingPipelineCreateInfoKHR_pipelineCreationCacheControl_02878,
       vuid::VkRayTracingPipelineCreateInfoNV_pipelineCreationCacheControl_02878}}},
    {kProtectedAccessFlags,
     Feature::pipelineProtectedAccess,
     {{vuid::VkComputePipelineCreateInfo_pipelineProtectedAccess_07368,
       vuid::VkGraphicsPipelineCreateInfo_pipelineProtectedAccess_07368,
       vuid::VkRayTracingPipelineCreateInfoKHR_pipelineProtectedAccess_07368,
       vuid::VkRayTracingPipelineCreateInfoNV_pipelineProtectedAccess_07368}}},
    {VK_PIPELINE_CREATE_2_INDIRECT_BINDABLE_BIT_NV,
     Feature::deviceGeneratedComputePipelines,
     {{vuid::VkComputePipelineCreateInfo_flags_09007}}},
    {VK_PIPELINE_CREATE_2_INDIRECT_BINDABLE_BIT_NV,
     Feature::deviceGeneratedCommandsNV,
     {{kNoRule, vuid::VkGraphicsPipelineCreateInfo_flags_02877}}},
    {VK_PIPELINE_CREATE_2_INDIRECT_BINDABLE_BIT_EXT,
     Feature::deviceGeneratedCommands,
     {{vuid::VkComputePipelineCreateInfo_flags_11007, vuid::VkGraphicsPipelineCreateInfo_flags_11000}}},
    {VK_PIPELINE_CREATE_2_LIBRARY_BIT_KHR,
     Feature::shaderEnqueue,
     {{vuid::VkComputePipelineCreateInfo_shaderEnqueue_09177}}},
    {kNoMixedSpecialIndexFlag,
     Feature::micromap,
     {{vuid::VkComputePipelineCreateInfo_flags_11593, vuid::VkGraphicsPipelineCreateInfo_flags_11595,
       vuid::VkRayTracingPipelineCreateInfoKHR_flags_11599}}},
    {VK_PIPELINE_CREATE_2_RAY_TRACING_OPACITY_MICROMAP_BIT_EXT,
     Feature::micromap,
     {{kNoRule, kNoRule, vuid::VkRayTracingPipelineCreateInfoKHR_flags_11597}}},
    {VK_PIPELINE_CREATE_2_RAY_TRACING_SKIP_AABBS_BIT_KHR,
     Feature::rayTraversalPrimitiveCulling,
     {{kNoRule, kNoRule, vuid::VkRayTracingPipelineCreateInfoKHR_rayTraversalPrimitiveCulling_03596}}},
    {VK_PIPELINE_CREATE_2_RAY_TRACING_SKIP_TRIANGLES_BIT_KHR,
     Feature::rayTraversalPrimitiveCulling,
     {{kNoRule, kNoRule, vuid::VkRayTracingPipelineCreateInfoKHR_rayTraversalPrimitiveCulling_03597}}},
    {VK_PIPELINE_CREATE_2_RAY_TRACING_SHADER_GROUP_HANDLE_CAPTURE_REPLAY_BIT_KHR,
     Feature::rayTracingPipelineShaderGroupHandleCaptureReplay,
     {{kNoRule, kNoRule, vuid::VkRayTracingPipelineCreateInfoKHR_flags_03598}}},
});

// Bit 31 and those above have a meaning only in flags2.
bool fits_old_flags(VkPipelineCreateFlags2 bits) { return bits < VK_PIPELINE_CREATE_2_CAPTURE_DATA_BIT_KHR; }

EnumId bits_type(const PipelineCreation& creation) {
    return creation.has_flags2 ? EnumId::VkPipelineCreateFlagBits2 : EnumId::VkPipelineCreateFlagBits;
}

// Whether the device's version or extensions define any of the bits. If not, the implicit rules have reported them.
bool is_available(const PipelineCreation& creation, VkPipelineCreateFlags2 bits, const DeviceDescription& device) {
    return std::ranges::any_of(info_of(bits_type(creation)).values, [&](const EnumValue& bit) {
        return (bit.value & bits) != 0 && device.has(bit.providers);
    });
}

void none_is_forbidden(const PipelineCreation& creation, Findings& findings) {
    for (const auto& [bits, rule] : kForbidden) {
        if (creation.has(bits) && rule.on(creation.route) && (creation.has_flags2 || fits_old_flags(bits))) {
            findings.error(rule.on(creation.route), creation.flags_path,
                           "holds {}, which a {} pipeline{} may not have.", flag_names(creation, creation.flags & bits),
                           kind_name(creation.route),
                           creation.route == Route::RayTracingNV ? " of VK_NV_ray_tracing" : "");
        }
    }
}

void none_excludes_another(const PipelineCreation& creation, Findings& findings) {
    for (const auto& [bits, rule] : kExclusive) {
        if ((creation.flags & bits) == bits && rule.on(creation.route)) {
            findings.error(rule.on(creation.route), creation.flags_path, "holds {}, but may have only one of the two.",
                           flag_names(creation, bits));
        }
    }
}

void features_are_enabled(const PipelineCreation& creation, const DeviceDescription& device, Findings& findings) {
    for (const auto& [bits, feature, rule] : kNeedFeature) {
        if (creation.has(bits) && rule.on(creation.route) && !device.has(feature) &&
            is_available(creation, creation.flags & bits, device)) {
            findings.error(rule.on(creation.route), creation.flags_path, "holds {}, but {}.",
                           flag_names(creation, creation.flags & bits), not_enabled(feature, device));
        }
    }
}

void micromap_option_has_micromaps(const PipelineCreation& creation, Findings& findings) {
    constexpr VkPipelineCreateFlags2 kMicromaps = VK_PIPELINE_CREATE_2_RAY_TRACING_OPACITY_MICROMAP_BIT_EXT;
    if (creation.route == Route::RayTracing && creation.has(kNoMixedSpecialIndexFlag) && !creation.has(kMicromaps)) {
        findings.error(vuid::VkRayTracingPipelineCreateInfoKHR_flags_11599, creation.flags_path,
                       "holds {}, but not {}.", flag_names(creation, kNoMixedSpecialIndexFlag),
                       flag_names(creation, kMicromaps));
    }
}

}  // namespace

std::string flag_names(const PipelineCreation& creation, VkPipelineCreateFlags2 bits) {
    return flags_text(fits_old_flags(bits) ? bits_type(creation) : EnumId::VkPipelineCreateFlagBits2, bits);
}

void check_pipeline_flags(const PipelineCreation& creation, const DeviceDescription& device, Findings& findings) {
    if (creation.flags == 0) {
        return;
    }
    // The flags2 struct has an implicit rule for this.
    if (!creation.has_flags2) {
        check_flags(EnumId::VkPipelineCreateFlagBits, creation.flags, creation.flags_path,
                    kValidFlags.on(creation.route), device, findings);
    }
    none_is_forbidden(creation, findings);
    none_excludes_another(creation, findings);
    features_are_enabled(creation, device, findings);
    micromap_option_has_micromaps(creation, findings);
}

}  // namespace shadervet
