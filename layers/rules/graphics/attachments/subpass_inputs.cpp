#include "rules/graphics/attachments/subpass_inputs.h"

#include <algorithm>
#include <tuple>

#include "rules/wording.h"
#include "spirv/resources.h"
#include "spirv/types.h"

namespace shadervet {
namespace {

using spv::Op;

std::optional<SubpassRead> trace(const spirv::Shader& shader, std::span<const SubpassInput> inputs,
                                 spirv::Instruction read) {
    const spirv::Module& module = shader.module();
    const spirv::Instruction load = module.definition(read.word(3));
    if (!load.is(Op::OpLoad)) {
        return std::nullopt;
    }
    spirv::Id variable = load.word(3);
    std::optional<uint64_t> element = 0;
    if (const auto chain = spirv::as_access_chain(module, module.definition(variable))) {
        variable = chain->base;
        element = chain->indexes.size() == 1 ? shader.constants().integer(chain->indexes[0]) : std::nullopt;
    }
    const auto input = std::ranges::lower_bound(inputs, variable, {}, &SubpassInput::variable);
    if (input == inputs.end() || input->variable != variable || !element) {
        return std::nullopt;
    }
    return SubpassRead{*input, spirv::saturating_add(input->first, *element), read};
}

}  // namespace

SubpassInputs::SubpassInputs(const spirv::Shader& shader) {
    const spirv::Module& module = shader.module();
    for (const spirv::Descriptor& descriptor : shader.fact<spirv::Resources>().descriptors()) {
        const spirv::Variable& variable = descriptor.variable;
        const auto first = module.value_of(variable.id, spv::Decoration::InputAttachmentIndex);
        if (first && descriptor.kind == spirv::ResourceKind::InputAttachment) {
            const uint64_t count = std::max<uint64_t>(descriptor.count.value_or(1), 1);
            inputs.push_back({variable.id, variable.type, *first, spirv::saturating_add(*first, count - 1),
                              descriptor.is_array, module.definition(descriptor.element.word(2)).is(Op::OpTypeInt),
                              variable.access.reads});
        }
    }
    if (inputs.empty()) {
        return;
    }
    std::ranges::sort(inputs, {}, &SubpassInput::variable);
    for (const spirv::Instruction instruction : shader.all(Op::OpImageRead)) {
        if (const auto read = trace(shader, inputs, instruction)) {
            reads.push_back(*read);
        }
    }
    for (const SubpassInput& input : inputs) {
        if (input.is_read && !input.is_array) {
            reads.push_back({input, input.first, {}});
        }
    }
}

void check_subpass_input_overlap(const Stage& stage, Findings& findings) {
    if (stage.bit != VK_SHADER_STAGE_FRAGMENT_BIT) {
        return;
    }
    const spirv::Shader& shader = *stage.shader;
    std::vector<SubpassInput> inputs = shader.fact<SubpassInputs>().inputs;
    std::ranges::sort(inputs, {},
                      [](const SubpassInput& one) { return std::tuple(one.is_integer, one.first, one.variable); });
    // A float and an integer variable may share an index, as the two aspects of a depth/stencil attachment.
    const auto clash = std::ranges::adjacent_find(inputs, [](const SubpassInput& one, const SubpassInput& next) {
        return one.is_integer == next.is_integer && next.first <= one.last;
    });
    if (clash != inputs.end()) {
        const SubpassInput& next = *std::next(clash);
        findings
            .error(vuid::RuntimeSpirv_OpEntryPoint_08727, stage.path,
                   "uses both {} and {} for the same aspect of input attachment {}.",
                   variable_text(shader, clash->variable, clash->type), variable_text(shader, next.variable, next.type),
                   next.first)
            .note(variable_note(shader, clash->variable))
            .note(variable_note(shader, next.variable));
    }
}

}  // namespace shadervet
