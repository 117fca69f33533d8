// Finds the input attachment indexes that a shader reads, by tracing each OpImageRead back through a load and at most
// one access chain. A read of an array element is left out if its index is not a constant or it takes any other route.
#include "spirv/facts/subpass_inputs.h"

#include <algorithm>

#include "spirv/core/types.h"
#include "spirv/facts/resources.h"

namespace shadervet::spirv {
namespace {

using spv::Op;

std::optional<SubpassRead> trace(const Shader& shader, std::span<const SubpassInput> inputs, Instruction read) {
    const Module& module = shader.module();
    const Instruction load = module.definition(read.image());
    if (!load.is(Op::OpLoad)) {
        return std::nullopt;
    }
    Id variable = load.pointer();
    std::optional<uint64_t> element = 0;
    if (const auto chain = as_access_chain(module, module.definition(variable))) {
        variable = chain->base;
        element = chain->indexes.size() == 1 ? shader.constants().integer(chain->indexes[0]) : std::nullopt;
    }
    const auto input = std::ranges::lower_bound(inputs, variable, {}, &SubpassInput::variable);
    if (input == inputs.end() || input->variable != variable || !element) {
        return std::nullopt;
    }
    return SubpassRead{*input, saturating_add(input->first, *element), read};
}

}  // namespace

SubpassInputs::SubpassInputs(const Shader& shader) {
    const Module& module = shader.module();
    for (const Descriptor& descriptor : shader.fact<Resources>().descriptors()) {
        const Variable& variable = descriptor.variable;
        const auto first = module.value_of(variable.id, spv::Decoration::InputAttachmentIndex);
        if (first && descriptor.kind == ResourceKind::InputAttachment) {
            const uint64_t count = std::max<uint64_t>(descriptor.count.value_or(1), 1);
            inputs.push_back(
                {variable.id, variable.type, *first, saturating_add(*first, count - 1), descriptor.is_array,
                 module.definition(descriptor.element.sampled_type()).is(Op::OpTypeInt), variable.access.reads});
        }
    }
    if (inputs.empty()) {
        return;
    }
    std::ranges::sort(inputs, {}, &SubpassInput::variable);
    for (const Instruction instruction : shader.all(Op::OpImageRead)) {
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

}  // namespace shadervet::spirv
