// The execution modes that configure the tessellator, in one shader object and in a linked pair.
#include <algorithm>

#include "rules/common/attribution.h"
#include "rules/shader_object/topics.h"

namespace shadervet {
namespace {

// One tessellation parameter, and the execution modes that set it.
struct Setting {
    const char* meaning;
    std::span<const spv::ExecutionMode> modes;
    MessageId differs;
    MessageId is_absent;
    VkShaderStageFlags required_in = 0;  // Zero if either stage of a link may state it.
};

constexpr std::array kSubdivisions = {spv::ExecutionMode::Triangles, spv::ExecutionMode::Quads,
                                      spv::ExecutionMode::Isolines};
constexpr std::array kOrientations = {spv::ExecutionMode::VertexOrderCw, spv::ExecutionMode::VertexOrderCcw};
constexpr std::array kSpacings = {spv::ExecutionMode::SpacingEqual, spv::ExecutionMode::SpacingFractionalEven,
                                  spv::ExecutionMode::SpacingFractionalOdd};
constexpr std::array kPatchSizes = {spv::ExecutionMode::OutputVertices};

constexpr std::array<Setting, 4> kSettings = {{
    {"type of subdivision", kSubdivisions, vuid::vkCreateShadersEXT_pCreateInfos_08867,
     vuid::VkShaderCreateInfoEXT_codeType_08872, VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT},
    {"orientation of triangles", kOrientations, vuid::vkCreateShadersEXT_pCreateInfos_08868,
     vuid::vkCreateShadersEXT_pCreateInfos_12224},
    {"spacing of segments", kSpacings, vuid::vkCreateShadersEXT_pCreateInfos_08870,
     vuid::vkCreateShadersEXT_pCreateInfos_12225},
    {"output patch size", kPatchSizes, vuid::vkCreateShadersEXT_pCreateInfos_08871,
     vuid::VkShaderCreateInfoEXT_codeType_12226, VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT},
}};

struct Choice {
    spv::ExecutionMode mode;
    std::optional<uint64_t> operand;

    bool operator==(const Choice&) const = default;
    std::string text() const { return operand ? format_text("{} {}", mode, *operand) : to_text(mode); }
};

std::optional<Choice> choice_of(const spirv::Shader& shader, const Setting& setting) {
    for (const spv::ExecutionMode mode : setting.modes) {
        if (shader.has(mode)) {
            return Choice{mode, mode == spv::ExecutionMode::OutputVertices ? shader.mode_value(mode) : std::nullopt};
        }
    }
    return std::nullopt;
}

std::string modes_text(const Setting& setting) {
    std::vector<std::string> names;
    std::ranges::transform(setting.modes, std::back_inserter(names), [](auto mode) { return to_text(mode); });
    return listing(names, "or");
}

bool any_entry_point_states(const spirv::Shader& shader, const Setting& setting) {
    return std::ranges::any_of(shader.all(spv::Op::OpExecutionMode), [&](spirv::Instruction instruction) {
        return std::ranges::count(setting.modes, instruction.mode()) != 0;
    });
}

void point_mode_reaches_evaluation(const Stage& control, const Stage& evaluation, Findings& findings) {
    if (control.shader->has(spv::ExecutionMode::PointMode) && !evaluation.shader->has(spv::ExecutionMode::PointMode)) {
        findings
            .warning(
                vuid::vkCreateShadersEXT_pCreateInfos_08869, evaluation.path,
                "lacks the PointMode execution mode, which the linked control shader {} has. Specification 1.4.335 "
                "withdrew the rule against this, but older drivers may rely on it.",
                control.path.text())
            .hint("give the evaluation shader PointMode too.");
    }
}

}  // namespace

void check_own_tessellation_modes(const Stage& stage, Findings& findings) {
    for (const Setting& setting : kSettings) {
        if (!stage.is(setting.required_in) || choice_of(*stage.shader, setting)) {
            continue;
        }
        // Read literally, the VUID is met by a mode on any entry point of the module, so that case is a warning.
        const bool is_elsewhere = any_entry_point_states(*stage.shader, setting);
        findings
            .add(is_elsewhere ? Severity::Warning : Severity::Error, setting.is_absent, stage.path,
                 format_text("does not state the {}: {} {} execution mode.", setting.meaning,
                             is_elsewhere ? "only another entry point of its code has the" : "it has no",
                             modes_text(setting)))
            .hint("unlike a pipeline, a shader object cannot leave this to the other tessellation stage.");
    }
}

void check_linked_tessellation_modes(const Stage& control, const Stage& evaluation, Findings& findings) {
    const size_t mark = findings.size();
    for (const Setting& setting : kSettings) {
        const std::optional<Choice> of_control = choice_of(*control.shader, setting);
        const std::optional<Choice> of_evaluation = choice_of(*evaluation.shader, setting);
        if (of_control && of_evaluation && *of_control != *of_evaluation) {
            findings.error(setting.differs, evaluation.path,
                           "states {} as the {}, but the linked control shader {} states {}.", of_evaluation->text(),
                           setting.meaning, control.path.text(), of_control->text());
        } else if (!of_control && !of_evaluation && setting.required_in == 0) {
            findings.error(setting.is_absent, evaluation.path,
                           "does not state the {}, nor does the linked control shader {}. One of them needs the {} "
                           "execution mode.",
                           setting.meaning, control.path.text(), modes_text(setting));
        }
    }
    point_mode_reaches_evaluation(control, evaluation, findings);
    attribute_to(evaluation.label, mark, findings);
}

}  // namespace shadervet
