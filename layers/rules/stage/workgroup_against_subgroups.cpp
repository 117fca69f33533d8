// The workgroup size against the subgroup size that the stage asks for.
#include "rules/common/route_vuids.h"
#include "rules/common/subgroup_size.h"
#include "rules/stage/topics.h"

namespace shadervet {
namespace {

constexpr StageVuid kFullSubgroupsOfMaxSize{vuid::VkPipelineShaderStageCreateInfo_flags_02758,
                                            vuid::VkShaderCreateInfoEXT_flags_08416};
constexpr StageVuid kFullSubgroupsOfDefaultSize{vuid::VkPipelineShaderStageCreateInfo_flags_02759,
                                                vuid::VkShaderCreateInfoEXT_flags_08417};

void width_is_multiple(ShaderCheck& check, MessageId rule, uint32_t size, const char* size_name) {
    const std::optional<uint64_t> width = check.shader.workgroup_size()[0];
    if (width && size != 0 && *width % size != 0) {
        check.findings.error(rule, check.paths.flags,
                             "has {}, but the workgroup size in x is {}, which is not a multiple of {} ({}).",
                             full_subgroups_flag(check.stage.route), *width, size_name, size);
    }
}

void workgroup_fits_required_size(ShaderCheck& check) {
    const uint32_t size = check.stage.required_subgroup_size;
    const uint32_t subgroups = check.device.properties.vulkan13.maxComputeWorkgroupSubgroups;
    const uint64_t most = uint64_t{subgroups} * size;
    if (const std::optional<uint64_t> invocations = check.shader.workgroup_invocations();
        most != 0 && invocations > most) {
        check.findings.error(
            vuid::VkPipelineShaderStageCreateInfo_pNext_02756, check.paths.required_subgroup_size,
            "is {} and maxComputeWorkgroupSubgroups is {}, which allows {} invocations, but a workgroup has {}.", size,
            subgroups, most, *invocations);
    }
    if (check.stage.requires_full_subgroups) {
        width_is_multiple(check, vuid::VkPipelineShaderStageCreateInfo_pNext_02757, size, "requiredSubgroupSize");
    }
}

}  // namespace

void check_workgroup_against_subgroups(ShaderCheck& check) {
    const StageTraits& stage = check.stage;
    if (!stage.is(kWorkgroupStages)) {
        return;
    }
    const size_t mark = check.findings.size();
    if (stage.has_required_subgroup_size && stage.route != Route::ShaderObject &&
        is_valid_subgroup_size(stage.required_subgroup_size, check.device)) {
        workgroup_fits_required_size(check);
    }
    if (stage.requires_full_subgroups && stage.allows_varying_subgroup_size) {
        width_is_multiple(check, kFullSubgroupsOfMaxSize.on(stage.route),
                          check.device.properties.vulkan13.maxSubgroupSize, "maxSubgroupSize");
    } else if (stage.requires_full_subgroups && !stage.has_required_subgroup_size) {
        width_is_multiple(check, kFullSubgroupsOfDefaultSize.on(stage.route),
                          check.device.properties.vulkan11.subgroupSize, "subgroupSize");
    }
    for (Finding& finding : check.findings.since(mark)) {
        point_at_workgroup_size(finding, check.shader);
    }
}

}  // namespace shadervet
