#include "spirv/shader.h"

#include <algorithm>

namespace shadervet::spirv {

Shader::Shader(std::shared_ptr<const void> owner, Key code_key, const Module& module, const EntryPoint& entry_point,
               const EntryFacts& facts, SpecializationValues values)
    : owner_(std::move(owner)),
      code_key_(code_key),
      module_(module),
      entry_point_(entry_point),
      facts_(facts),
      values_(std::move(values)),
      constants_(module, values_) {}

Key Shader::key() const {
    static_assert(std::has_unique_object_representations_v<SpecializationValue>);
    return code_key_.with(entry_point_.name)
        .with(Key::of(model()))
        .with(Key::of_bytes(std::as_bytes(std::span(values_))));
}

std::vector<Instruction> Shader::all(spv::Op opcode) const {
    std::vector<Instruction> found = module_.all(opcode);
    if (facts_.functions().size() != module_.functions().size()) {
        std::erase_if(found, [&](Instruction instruction) {
            const Function* function = module_.function_of(instruction);
            return function != nullptr && !facts_.reaches(*function);
        });
    }
    return found;
}

std::vector<Instruction> Shader::all(std::initializer_list<spv::Op> opcodes) const {
    std::vector<Instruction> found;
    for (const spv::Op opcode : opcodes) {
        std::ranges::copy(all(opcode), std::back_inserter(found));
    }
    std::ranges::sort(found, {}, &Instruction::data);
    return found;
}

Instruction Shader::mode(spv::ExecutionMode mode) const {
    const auto found =
        std::ranges::find(facts_.modes(), mode, [](Instruction one) { return one.as<spv::ExecutionMode>(2); });
    return found != facts_.modes().end() ? *found : Instruction();
}

std::optional<uint64_t> Shader::mode_value(spv::ExecutionMode wanted, uint32_t operand) const {
    const Instruction found = mode(wanted);
    if (found.word_count() <= 3 + operand) {
        return std::nullopt;
    }
    return found.is(spv::Op::OpExecutionModeId) ? constants_.integer(found.word(3 + operand)) : found.word(3 + operand);
}

WorkgroupSize Shader::workgroup_size() const {
    const auto built_in = std::ranges::find_if(module_.decorations(), [](const Decoration& decoration) {
        return decoration.kind == spv::Decoration::BuiltIn &&
               decoration.value() == static_cast<uint32_t>(spv::BuiltIn::WorkgroupSize);
    });
    const auto source =
        has(spv::ExecutionMode::LocalSizeId) ? spv::ExecutionMode::LocalSizeId : spv::ExecutionMode::LocalSize;
    WorkgroupSize size;
    for (uint32_t axis = 0; axis < size.size(); ++axis) {
        if (built_in == module_.decorations().end()) {
            size[axis] = mode_value(source, axis);
        } else if (const std::optional<Scalar> component = constants_.component(built_in->target, axis)) {
            size[axis] = component->bits;
        }
        // An empty size is a fault of its own, and nothing may be concluded from it.
        if (size[axis] == 0U) {
            size[axis].reset();
        }
    }
    return size;
}

std::optional<uint64_t> Shader::workgroup_invocations() const {
    const auto [x, y, z] = workgroup_size();
    return x && y && z ? std::optional(saturating_multiply(saturating_multiply(*x, *y), *z)) : std::nullopt;
}

std::optional<uint64_t> Shader::array_length(Id type) const {
    const Instruction array = module_.definition(type);
    const std::optional<Scalar> length =
        array.is(spv::Op::OpTypeArray) ? constants_.scalar(array.word(3)) : std::nullopt;
    // A length below 1 is a fault of its own, and nothing may be concluded from it.
    if (!length || length->bits == 0 || (length->is_signed && length->as_signed() < 0)) {
        return std::nullopt;
    }
    return length->bits;
}

}  // namespace shadervet::spirv
