// Subgroup size control and full subgroups.
#include <bit>

#include "rules/common/route_vuids.h"
#include "rules/common/wording.h"
#include "rules/shader/limits/workgroup_size.h"
#include "rules/stage/topics.h"

namespace shadervet {
namespace {

using Required = VkPipelineShaderStageRequiredSubgroupSizeCreateInfo;

const char* varying_flag(const Stage& stage) {
    return stage.route() == Route::ShaderObject ? "VK_SHADER_CREATE_ALLOW_VARYING_SUBGROUP_SIZE_BIT_EXT"
                                                : "VK_PIPELINE_SHADER_STAGE_CREATE_ALLOW_VARYING_SUBGROUP_SIZE_BIT";
}

void check_flags(const Stage& stage, const DeviceDescription& device, Findings& findings) {
    if (stage.allows_varying_subgroup_size && !device.has(Feature::subgroupSizeControl)) {
        findings.error(routed::kVaryingSubgroupSizeFeature.on(stage.route()), stage.flags_path, "has {}, but {}.",
                       varying_flag(stage), not_enabled(Feature::subgroupSizeControl, device));
    }
    if (stage.requires_full_subgroups && !device.has(Feature::computeFullSubgroups)) {
        findings.error(routed::kFullSubgroupsFeature.on(stage.route()), stage.flags_path, "has {}, but {}.",
                       full_subgroups_flag(stage), not_enabled(Feature::computeFullSubgroups, device));
    }
    if (stage.requires_full_subgroups && stage.is(~kWorkgroupStages) && !findings.is_unusable(stage.bit_path)) {
        findings.error(routed::kFullSubgroupsStage.on(stage.route()), stage.flags_path,
                       "has {}, which is for compute, task and mesh shaders, but stage is {}.",
                       full_subgroups_flag(stage), stage.bit);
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
    const size_t mark = findings.size();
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
    if (findings.size() != mark) {
        findings.mark_unusable(size);
    }
}

void width_is_multiple(const Stage& stage, MessageId rule, uint32_t size, const char* size_name, Findings& findings) {
    const std::optional<uint64_t> width = stage.shader->workgroup_size()[0];
    if (width && size != 0 && *width % size != 0) {
        findings.error(rule, stage.flags_path,
                       "has {}, but the workgroup size in x is {}, which is not a multiple of {} ({}).",
                       full_subgroups_flag(stage), *width, size_name, size);
    }
}

void workgroup_fits_required_size(const Located<uint32_t>& size, const Stage& stage, const DeviceDescription& device,
                                  Findings& findings) {
    const uint32_t subgroups = device.properties.vulkan13.maxComputeWorkgroupSubgroups;
    const uint64_t most = uint64_t{subgroups} * *size;
    if (const std::optional<uint64_t> invocations = stage.shader->workgroup_invocations();
        most != 0 && invocations > most) {
        findings.error(
            vuid::VkPipelineShaderStageCreateInfo_pNext_02756, size,
            "is {} and maxComputeWorkgroupSubgroups is {}, which allows {} invocations, but a workgroup has {}.", *size,
            subgroups, most, *invocations);
    }
    if (stage.requires_full_subgroups) {
        width_is_multiple(stage, vuid::VkPipelineShaderStageCreateInfo_pNext_02757, *size, "requiredSubgroupSize",
                          findings);
    }
}

}  // namespace

const char* full_subgroups_flag(const Stage& stage) {
    return stage.route() == Route::ShaderObject ? "VK_SHADER_CREATE_REQUIRE_FULL_SUBGROUPS_BIT_EXT"
                                                : "VK_PIPELINE_SHADER_STAGE_CREATE_REQUIRE_FULL_SUBGROUPS_BIT";
}

void check_subgroup_control(const Stage& stage, const DeviceDescription& device, Findings& findings) {
    check_flags(stage, device, findings);
    if (const auto required = stage.chained<Required>()) {
        if (stage.route() != Route::ShaderObject) {
            pipeline_may_require_size(*required, stage, device, findings);
        }
        check_required_size(required->at(&Required::requiredSubgroupSize), device, findings);
    }
}

void check_workgroup_against_subgroups(const Stage& stage, const DeviceDescription& device, Findings& findings) {
    if (!stage.is(kWorkgroupStages)) {
        return;
    }
    const size_t mark = findings.size();
    const auto required = stage.chained<Required>();
    if (required && stage.route() != Route::ShaderObject) {
        if (const Located<uint32_t> size = required->at(&Required::requiredSubgroupSize); !findings.is_unusable(size)) {
            workgroup_fits_required_size(size, stage, device, findings);
        }
    }
    if (stage.requires_full_subgroups && stage.allows_varying_subgroup_size) {
        width_is_multiple(stage, routed::kFullSubgroupsOfMaxSize.on(stage.route()),
                          device.properties.vulkan13.maxSubgroupSize, "maxSubgroupSize", findings);
    } else if (stage.requires_full_subgroups && !required) {
        width_is_multiple(stage, routed::kFullSubgroupsOfDefaultSize.on(stage.route()),
                          device.properties.vulkan11.subgroupSize, "subgroupSize", findings);
    }
    for (Finding& finding : findings.since(mark)) {
        point_at_workgroup_size(finding, *stage.shader);
    }
}

}  // namespace shadervet
