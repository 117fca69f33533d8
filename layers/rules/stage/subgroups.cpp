// Subgroup size control and full subgroups.
#include <bit>

#include "rules/common/route_vuids.h"
#include "rules/common/subgroup_size.h"
#include "rules/stage/topics.h"

namespace shadervet {
namespace {

using Required = VkPipelineShaderStageRequiredSubgroupSizeCreateInfo;

constexpr StageVuid kVaryingSubgroupSizeFeature{vuid::VkPipelineShaderStageCreateInfo_flags_02784,
                                                vuid::VkShaderCreateInfoEXT_flags_09404};
constexpr StageVuid kFullSubgroupsFeature{vuid::VkPipelineShaderStageCreateInfo_flags_02785,
                                          vuid::VkShaderCreateInfoEXT_flags_09405};
constexpr StageVuid kFullSubgroupsStage{vuid::VkPipelineShaderStageCreateInfo_flags_08988,
                                        vuid::VkShaderCreateInfoEXT_flags_08992};

const char* varying_flag(const Stage& stage) {
    return stage.route() == Route::ShaderObject ? "VK_SHADER_CREATE_ALLOW_VARYING_SUBGROUP_SIZE_BIT_EXT"
                                                : "VK_PIPELINE_SHADER_STAGE_CREATE_ALLOW_VARYING_SUBGROUP_SIZE_BIT";
}

void check_flags(const Stage& stage, const DeviceDescription& device, Findings& findings) {
    if (stage.allows_varying_subgroup_size && !device.has(Feature::subgroupSizeControl)) {
        findings.error(kVaryingSubgroupSizeFeature.on(stage.route()), stage.flags_path, "has {}, but {}.",
                       varying_flag(stage), not_enabled(Feature::subgroupSizeControl, device));
    }
    if (stage.requires_full_subgroups && !device.has(Feature::computeFullSubgroups)) {
        findings.error(kFullSubgroupsFeature.on(stage.route()), stage.flags_path, "has {}, but {}.",
                       full_subgroups_flag(stage.route()), not_enabled(Feature::computeFullSubgroups, device));
    }
    if (stage.requires_full_subgroups && stage.is(~kWorkgroupStages) && !findings.is_unusable(stage.bit_path)) {
        findings.error(kFullSubgroupsStage.on(stage.route()), stage.flags_path,
                       "has {}, which is for compute, task and mesh shaders, but stage is {}.",
                       full_subgroups_flag(stage.route()), stage.bit);
    }
}

void pipeline_may_require_size(const Located<Required>& required, const Stage& stage, const DeviceDescription& device,
                               Findings& findings) {
    if (stage.allows_varying_subgroup_size) {
        findings.error(vuid::VkPipelineShaderStageCreateInfo_pNext_02754, stage.flags_path,
                       "has {}, but the pNext chain requires a subgroup size of {}.", varying_flag(stage),
                       required->requiredSubgroupSize);
    }
    const VkShaderStageFlags supported = device.properties.vulkan13.requiredSubgroupSizeStages;
    if (!device.has(Feature::subgroupSizeControl)) {
        findings.error(vuid::VkPipelineShaderStageCreateInfo_pNext_02755, required, "is given, but {}.",
                       not_enabled(Feature::subgroupSizeControl, device));
    } else if (stage.is(~supported) && !findings.is_unusable(stage.bit_path)) {
        findings.error(vuid::VkPipelineShaderStageCreateInfo_pNext_02755, required,
                       "is given for {}, but requiredSubgroupSizeStages is {}.", stage.bit,
                       flags_text(kEnumId<VkShaderStageFlagBits>, supported));
    }
}

void check_required_size(const Located<uint32_t>& size, const DeviceDescription& device, Findings& findings) {
    const VkPhysicalDeviceVulkan13Properties& limits = device.properties.vulkan13;
    if (!std::has_single_bit(*size)) {
        findings.error(vuid::VkPipelineShaderStageRequiredSubgroupSizeCreateInfo_requiredSubgroupSize_02760, size,
                       "is {}, not a power of two.", *size);
    }
    if (*size < limits.minSubgroupSize) {
        findings.error(vuid::VkPipelineShaderStageRequiredSubgroupSizeCreateInfo_requiredSubgroupSize_02761, size,
                       "is {}, but minSubgroupSize is {}.", *size, limits.minSubgroupSize);
    } else if (limits.maxSubgroupSize != 0 && *size > limits.maxSubgroupSize) {
        findings.error(vuid::VkPipelineShaderStageRequiredSubgroupSizeCreateInfo_requiredSubgroupSize_02762, size,
                       "is {}, but maxSubgroupSize is {}.", *size, limits.maxSubgroupSize);
    }
}

}  // namespace

void check_subgroup_control(const Stage& stage, const DeviceDescription& device, Findings& findings) {
    check_flags(stage, device, findings);
    if (const auto required = stage.chained<Required>()) {
        if (stage.route() != Route::ShaderObject) {
            pipeline_may_require_size(*required, stage, device, findings);
        }
        check_required_size(required->at(&Required::requiredSubgroupSize), device, findings);
    }
}

}  // namespace shadervet
