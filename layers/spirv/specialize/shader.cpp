#include "spirv/specialize/shader.h"

#include <algorithm>

#include "spirv/core/built_ins.h"
#include "spirv/core/types.h"

namespace shadervet::spirv {
namespace {

// A length below 1 is reported elsewhere. Treating it as unknown avoids follow-on errors.
std::optional<uint64_t> as_length(const std::optional<Scalar>& value) {
    if (!value || value->bits == 0 || (value->is_signed && value->as_signed() < 0)) {
        return std::nullopt;
    }
    return value->bits;
}

}  // namespace

Shader::Shader(std::shared_ptr<const ValidCode> code, const EntryPoint& entry_point, SpecializationValues values)
    : code_(std::move(code)), entry_point_(entry_point), values_(std::move(values)) {}

const Shader::Parts& Shader::make_parts() const {
    return parts_.get([&] {
        const std::shared_ptr<const CodeIndex> index = code_->index();
        return Parts{index, index->facts(entry_point_), Constants(index->module(), values_)};
    });
}

Key Shader::key() const {
    return code_->key().with(entry_point_.name).with(Key::of(model())).with(Key::of_each(values_));
}

std::vector<Instruction> Shader::all(spv::Op opcode) const {
    std::vector<Instruction> found = module().all(opcode);
    if (facts().functions().size() != module().functions().size()) {
        std::erase_if(found, [&](Instruction instruction) {
            const Function* function = module().function_of(instruction);
            return function != nullptr && !facts().reaches(*function);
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
    const auto found = std::ranges::find(facts().modes(), mode, [](Instruction one) { return one.mode(); });
    return found != facts().modes().end() ? *found : Instruction();
}

std::optional<uint64_t> Shader::mode_value(spv::ExecutionMode wanted, uint32_t operand) const {
    const Instruction found = mode(wanted);
    const std::span<const uint32_t> operands = found.parameters_of(spv::Operand::Mode);
    if (operand >= operands.size()) {
        return std::nullopt;
    }
    return found.is(spv::Op::OpExecutionModeId) ? constants().integer(operands[operand]) : operands[operand];
}

WorkgroupSize Shader::workgroup_size() const {
    const Id built_in = workgroup_size_built_in(module());
    const auto source =
        has(spv::ExecutionMode::LocalSizeId) ? spv::ExecutionMode::LocalSizeId : spv::ExecutionMode::LocalSize;
    WorkgroupSize size;
    for (uint32_t axis = 0; axis < size.size(); ++axis) {
        if (built_in == 0) {
            size[axis] = mode_value(source, axis);
        } else if (const std::optional<Scalar> component = constants().component(built_in, axis)) {
            size[axis] = component->bits;
        }
        // A size of zero is reported elsewhere. Treating it as unknown avoids follow-on errors.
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
    const Instruction array = module().definition(type);
    return array.is(spv::Op::OpTypeArray) ? as_length(constants().scalar(array.length())) : std::nullopt;
}

std::optional<uint64_t> Shader::vector_length(Id type) const {
    const Instruction vector = module().definition(type);
    if (vector.is(spv::Op::OpTypeVector)) {
        return vector.component_count();
    }
    return is_vector(vector) ? as_length(constants().scalar(vector.component_count())) : std::nullopt;
}

std::optional<uint64_t> Shader::flat_length(Id type) const {
    uint64_t product = 1;
    for (; is_array(module().definition(type)); type = element_type(module(), type)) {
        const std::optional<uint64_t> length = array_length(type);
        if (!length) {
            return std::nullopt;
        }
        product = saturating_multiply(product, *length);
    }
    return product;
}

uint64_t Shader::constituent_count(Id type) const {
    const Instruction definition = module().definition(type);
    switch (definition.opcode()) {
        case spv::Op::OpTypeMatrix: return definition.column_count();
        case spv::Op::OpTypeStruct: return definition.member_types().size();
        default: return (is_vector(definition) ? vector_length(type) : array_length(type)).value_or(0);
    }
}

}  // namespace shadervet::spirv
