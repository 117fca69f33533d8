// A stage's execution modes and its sample mask, against the device's limits.
#include "rules/common/route_vuids.h"
#include "rules/stage/topics.h"
#include "spirv/core/types.h"

namespace shadervet {
namespace {

constexpr StageVuid kSampleMaskWords{vuid::VkPipelineShaderStageCreateInfo_maxSampleMaskWords_00711,
                                     vuid::VkShaderCreateInfoEXT_pCode_08451};
constexpr StageVuid kPatchSize{vuid::VkPipelineShaderStageCreateInfo_stage_00713,
                               vuid::VkShaderCreateInfoEXT_pCode_08453};
constexpr StageVuid kGeometryOutputVertices{vuid::VkPipelineShaderStageCreateInfo_stage_00714,
                                            vuid::VkShaderCreateInfoEXT_pCode_08454};
constexpr StageVuid kGeometryInvocations{vuid::VkPipelineShaderStageCreateInfo_stage_00715,
                                         vuid::VkShaderCreateInfoEXT_pCode_08455};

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
    {kTessellationStages, kPatchSize, spv::ExecutionMode::OutputVertices, false, "patch size",
     &VkPhysicalDeviceLimits::maxTessellationPatchSize, "maxTessellationPatchSize"},
    {VK_SHADER_STAGE_GEOMETRY_BIT, kGeometryOutputVertices, spv::ExecutionMode::OutputVertices, true,
     "maximum vertex count", &VkPhysicalDeviceLimits::maxGeometryOutputVertices, "maxGeometryOutputVertices"},
    {VK_SHADER_STAGE_GEOMETRY_BIT, kGeometryInvocations, spv::ExecutionMode::Invocations, true, "invocation count",
     &VkPhysicalDeviceLimits::maxGeometryShaderInvocations, "maxGeometryShaderInvocations"},
}};

void check_count(ShaderCheck& check, const CountMode& row) {
    const MessageId rule = row.rule.on(check.stage.route);
    const std::optional<uint64_t> count = check.shader.mode_value(row.mode);
    const uint32_t limit = check.device.limits().*row.limit;
    if (!count && row.is_required) {
        check.findings.error(rule, check.path, "does not give its {}: it has no {} execution mode.", row.meaning,
                             row.mode);
    } else if (count == 0U) {
        check.findings.error(rule, check.path, "gives 0 as its {} ({}), which must be at least 1.", row.meaning,
                             row.mode);
    } else if (limit != 0 && count > limit) {
        check.findings.error(rule, check.path, "gives {} as its {} ({}), but {} is {}.", *count, row.meaning, row.mode,
                             row.limit_name, limit);
    }
}

void sample_mask_fits(ShaderCheck& check) {
    const spirv::Shader& shader = check.shader;
    const auto check_decoration = [&](const spirv::Variable& variable, const spirv::Decoration& decoration) {
        if (decoration.kind != spv::Decoration::BuiltIn ||
            decoration.value() != static_cast<uint32_t>(spv::BuiltIn::SampleMask)) {
            return;
        }
        const spirv::Id type = decoration.member == spirv::kNoMember
                                   ? variable.type
                                   : spirv::element_type(shader.module(), variable.type, decoration.member);
        const bool holds_words =
            shader.module().definition(spirv::element_type(shader.module(), type)).is(spv::Op::OpTypeInt);
        if (const std::optional<uint64_t> words = shader.array_length(type);
            holds_words && words > check.device.limits().maxSampleMaskWords) {
            check.findings
                .error(kSampleMaskWords.on(check.stage.route), check.path,
                       "declares the SampleMask {} with {} words, but maxSampleMaskWords is {}.",
                       variable_text(shader, variable.id, type, decoration.member), *words,
                       check.device.limits().maxSampleMaskWords)
                .note(variable_note(shader, variable.id));
        }
    };
    for (const spirv::Variable& variable : shader.variables()) {
        if (variable.storage != spv::StorageClass::Input && variable.storage != spv::StorageClass::Output) {
            continue;
        }
        for (const spirv::Id target : {variable.id, variable.type}) {
            for (const spirv::Decoration& decoration : shader.module().decorations(target)) {
                check_decoration(variable, decoration);
            }
        }
    }
}

}  // namespace

void check_stage_modes(ShaderCheck& check) {
    for (const CountMode& row : kCountModes) {
        if (check.stage.is(row.stages)) {
            check_count(check, row);
        }
    }
    if (check.stage.is(VK_SHADER_STAGE_FRAGMENT_BIT)) {
        sample_mask_fits(check);
    }
}

}  // namespace shadervet
