// A stage's execution modes and its sample mask, against the device's limits.
#include "rules/common/route_vuids.h"
#include "rules/common/wording.h"
#include "rules/stage/topics.h"
#include "rules/stage_rules.h"
#include "spirv/core/types.h"

namespace shadervet {
namespace {

struct CountMode {
    VkShaderStageFlags stages;
    StageVuid rule;
    spv::ExecutionMode mode;
    bool is_required;
    const char* meaning;
    uint32_t VkPhysicalDeviceLimits::* limit;
    const char* limit_name;
};

constexpr std::array<CountMode, 3> kCountModes = {{
    {kTessellationStages, routed::kPatchSize, spv::ExecutionMode::OutputVertices, false, "patch size",
     &VkPhysicalDeviceLimits::maxTessellationPatchSize, "maxTessellationPatchSize"},
    {VK_SHADER_STAGE_GEOMETRY_BIT, routed::kGeometryOutputVertices, spv::ExecutionMode::OutputVertices, true,
     "maximum vertex count", &VkPhysicalDeviceLimits::maxGeometryOutputVertices, "maxGeometryOutputVertices"},
    {VK_SHADER_STAGE_GEOMETRY_BIT, routed::kGeometryInvocations, spv::ExecutionMode::Invocations, true,
     "invocation count", &VkPhysicalDeviceLimits::maxGeometryShaderInvocations, "maxGeometryShaderInvocations"},
}};

void check_count(const CountMode& row, const Stage& stage, const DeviceDescription& device, Findings& findings) {
    const MessageId rule = row.rule.on(stage.route());
    const std::optional<uint64_t> count = stage.shader->mode_value(row.mode);
    const uint32_t limit = device.limits().*row.limit;
    if (!count && row.is_required) {
        findings.error(rule, stage.path, "does not give its {}: it has no {} execution mode.", row.meaning, row.mode);
    } else if (count == 0U) {
        findings.error(rule, stage.path, "gives 0 as its {} ({}), which must be at least 1.", row.meaning, row.mode);
    } else if (limit != 0 && count > limit) {
        findings.error(rule, stage.path, "gives {} as its {} ({}), but {} is {}.", *count, row.meaning, row.mode,
                       row.limit_name, limit);
    }
}

void sample_mask_fits(const Stage& stage, const DeviceDescription& device, Findings& findings) {
    const spirv::Shader& shader = *stage.shader;
    const auto check = [&](const spirv::Variable& variable, const spirv::Decoration& decoration) {
        if (decoration.kind != spv::Decoration::BuiltIn ||
            decoration.value() != static_cast<uint32_t>(spv::BuiltIn::SampleMask)) {
            return;
        }
        const spirv::Id type = decoration.member == spirv::kNoMember
                                   ? variable.type
                                   : spirv::element_type(shader.module(), variable.type, decoration.member);
        if (const std::optional<uint64_t> words = shader.array_length(type);
            words > device.limits().maxSampleMaskWords) {
            findings
                .error(routed::kSampleMaskWords.on(stage.route()), stage.path,
                       "declares the SampleMask {} with {} words, but maxSampleMaskWords is {}.",
                       variable_text(shader, variable.id, type, decoration.member), *words,
                       device.limits().maxSampleMaskWords)
                .note(variable_note(shader, variable.id));
        }
    };
    for (const spirv::Variable& variable : shader.variables()) {
        if (variable.storage != spv::StorageClass::Input && variable.storage != spv::StorageClass::Output) {
            continue;
        }
        for (const spirv::Id target : {variable.id, variable.type}) {
            for (const spirv::Decoration& decoration : shader.module().decorations(target)) {
                check(variable, decoration);
            }
        }
    }
}

}  // namespace

void check_stage_modes(const Stage& stage, const DeviceDescription& device, Findings& findings) {
    for (const CountMode& row : kCountModes) {
        if (stage.is(row.stages)) {
            check_count(row, stage, device, findings);
        }
    }
    if (stage.is(VK_SHADER_STAGE_FRAGMENT_BIT)) {
        sample_mask_fits(stage, device, findings);
    }
    check_workgroup_against_subgroups(stage, device, findings);
}

}  // namespace shadervet
