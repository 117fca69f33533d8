// No two variables of a fragment shader may use the same aspect of an input attachment.
#include "spirv/facts/subpass_inputs.h"

#include <algorithm>
#include <tuple>

#include "rules/shader/topics.h"

namespace shadervet {

void check_subpass_input_overlap(ShaderCheck& check) {
    if (check.stage.bit != VK_SHADER_STAGE_FRAGMENT_BIT) {
        return;
    }
    const spirv::Shader& shader = check.shader;
    std::vector<spirv::SubpassInput> inputs = shader.fact<spirv::SubpassInputs>().inputs;
    std::ranges::sort(
        inputs, {}, [](const spirv::SubpassInput& one) { return std::tuple(one.is_integer, one.first, one.variable); });
    // A float and an integer variable may share an index, as the two aspects of a depth/stencil attachment.
    const auto clash =
        std::ranges::adjacent_find(inputs, [](const spirv::SubpassInput& one, const spirv::SubpassInput& next) {
            return one.is_integer == next.is_integer && next.first <= one.last;
        });
    if (clash != inputs.end()) {
        const spirv::SubpassInput& next = *std::next(clash);
        check.findings
            .error(vuid::RuntimeSpirv_OpEntryPoint_08727, check.path,
                   "uses both {} and {} for the same aspect of input attachment {}.",
                   variable_text(shader, clash->variable, clash->type), variable_text(shader, next.variable, next.type),
                   next.first)
            .note(variable_note(shader, clash->variable))
            .note(variable_note(shader, next.variable));
    }
}

}  // namespace shadervet
