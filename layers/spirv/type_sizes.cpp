#include "spirv/type_sizes.h"

#include <algorithm>

#include "spirv/type_order.h"
#include "spirv/types.h"

namespace shadervet::spirv {
namespace {

using spv::Op;

TypeSize scalar_size(uint64_t bytes) { return {bytes, bytes, std::max<uint64_t>(bytes, 1), bytes}; }

TypeSize vector_size(const TypeSize& scalar, uint64_t count) {
    const uint64_t bytes = saturating_multiply(scalar.packed, count);
    return {bytes, bytes, scalar.alignment * (count == 2 ? 2 : 4), bytes};
}

TypeSize array_size(const TypeSize& element, uint64_t length, std::optional<uint64_t> stride) {
    if (length == 0) {
        return {.alignment = element.alignment};
    }
    return {saturating_multiply(element.packed, length),
            saturating_multiply(round_up(element.padded, element.alignment), length), element.alignment,
            saturating_add(saturating_multiply(stride.value_or(element.laid_out), length - 1), element.laid_out)};
}

}  // namespace

TypeSizes::TypeSizes(const Shader& shader, std::span<const Id> types) : shader_(shader) {
    for (const Instruction type : types_inside_out(shader.module(), types)) {
        sizes_.emplace(type.result_id(), measure(type));
    }
}

TypeSize TypeSizes::of(Id type) const {
    const auto found = sizes_.find(type);
    return found != sizes_.end() ? found->second : TypeSize();
}

TypeSize TypeSizes::measure(Instruction type) const {
    switch (type.opcode()) {
        case Op::OpTypeBool: return scalar_size(4);
        case Op::OpTypeInt:
        case Op::OpTypeFloat: return scalar_size(type.word(2) / 8);
        case Op::OpTypeVector: return vector_size(of(type.word(2)), type.word(3));
        case Op::OpTypeCooperativeVectorNV:
            return vector_size(of(type.word(2)), shader_.constants().integer(type.word(3)).value_or(0));
        case Op::OpTypeMatrix: return array_size(of(type.word(2)), type.word(3), std::nullopt);
        case Op::OpTypeArray:
            return array_size(of(type.word(2)), shader_.array_length(type.result_id()).value_or(0),
                              shader_.module().value_of(type.result_id(), spv::Decoration::ArrayStride));
        case Op::OpTypeStruct: return measure_struct(type);
        default: break;
    }
    const bool is_address =
        is_pointer(type) && type.as<spv::StorageClass>(2) == spv::StorageClass::PhysicalStorageBuffer;
    return scalar_size(is_address ? 8 : 0);
}

TypeSize TypeSizes::measure_struct(Instruction type) const {
    TypeSize total;
    for (uint32_t index = 0; index < type.words_from(2).size(); ++index) {
        const TypeSize member = of(type.word(2 + index));
        const std::optional<uint64_t> offset =
            shader_.module().value_of(type.result_id(), spv::Decoration::Offset, index);
        const uint64_t extent = saturating_add(member.laid_out, matrix_padding(type.result_id(), index));
        total.laid_out = std::max(total.laid_out, saturating_add(offset.value_or(total.laid_out), extent));
        total.packed = saturating_add(total.packed, member.packed);
        total.padded = saturating_add(round_up(total.padded, member.alignment), member.padded);
        total.alignment = std::max(total.alignment, member.alignment);
    }
    total.padded = round_up(total.padded, total.alignment);
    return total;
}

// The gaps inside a member's last matrix. Its stride is a decoration of the member, not of the type.
uint64_t TypeSizes::matrix_padding(Id structure, uint32_t member) const {
    const Module& module = shader_.module();
    const std::optional<uint32_t> stride = module.value_of(structure, spv::Decoration::MatrixStride, member);
    const Instruction matrix = stride ? strip_arrays(module, element_type(module, structure, member)) : Instruction();
    if (!matrix.is(Op::OpTypeMatrix)) {
        return 0;
    }
    const bool is_row_major = module.has(structure, spv::Decoration::RowMajor, member);
    const uint64_t vectors = std::max(is_row_major ? module.definition(matrix.word(2)).word(3) : matrix.word(3), 1U);
    const uint64_t vector_bytes = of(matrix.result_id()).packed / vectors;
    return *stride > vector_bytes ? (*stride - vector_bytes) * (vectors - 1) : 0;
}

MemoryUse memory_use(const Shader& shader, spv::StorageClass storage) {
    std::vector<const Variable*> variables;
    std::vector<Id> types;
    for (const Variable& variable : shader.variables()) {
        if (variable.storage == storage && variable.is_statically_used) {
            variables.push_back(&variable);
            types.push_back(variable.type);
        }
    }
    const TypeSizes sizes(shader, types);
    MemoryUse use;
    uint64_t largest_block = 0;
    for (const Variable* variable : variables) {
        const TypeSize size = sizes.of(variable->type);
        if (shader.module().has(strip_arrays(shader.module(), variable->type).result_id(), spv::Decoration::Block)) {
            largest_block = std::max(largest_block, size.laid_out);
            use.shares.emplace_back(size.laid_out, variable->id);
        } else {
            use.least = saturating_add(use.least, size.packed);
            use.padded = saturating_add(round_up(use.padded, size.alignment), size.padded);
            use.shares.emplace_back(size.packed, variable->id);
        }
    }
    use.least = saturating_add(use.least, largest_block);
    use.padded = saturating_add(use.padded, largest_block);
    return use;
}

}  // namespace shadervet::spirv
