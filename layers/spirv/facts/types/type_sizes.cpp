#include "spirv/facts/types/type_sizes.h"

#include <algorithm>

#include "spirv/core/type_order.h"
#include "spirv/core/types.h"
#include "spirv/facts/types/block_range.h"
#include "spirv/specialize/unused_variables.h"

namespace shadervet::spirv {
namespace {

using spv::Op;

TypeSize scalar_size(uint64_t bytes) { return {bytes, bytes, std::max<uint64_t>(bytes, 1)}; }

TypeSize vector_size(const TypeSize& scalar, uint64_t count) {
    const uint64_t bytes = saturating_multiply(scalar.packed, count);
    return {bytes, bytes, scalar.alignment * (count == 2 ? 2 : 4)};
}

TypeSize array_size(const TypeSize& element, uint64_t length) {
    return {saturating_multiply(element.packed, length),
            saturating_multiply(round_up(element.padded, element.alignment), length), element.alignment};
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
        case Op::OpTypeFloat: return scalar_size(type.width() / 8);
        case Op::OpTypeVector:
        case Op::OpTypeCooperativeVectorNV:
            return vector_size(of(type.component_type()), shader_.vector_length(type.result_id()).value_or(0));
        case Op::OpTypeMatrix: return array_size(of(type.column_type()), type.column_count());
        case Op::OpTypeArray:
            return array_size(of(type.element_type()), shader_.array_length(type.result_id()).value_or(0));
        case Op::OpTypeStruct: return measure_struct(type);
        default: break;
    }
    const bool is_address = is_pointer(type) && type.storage_class() == spv::StorageClass::PhysicalStorageBuffer;
    return scalar_size(is_address ? 8 : 0);
}

TypeSize TypeSizes::measure_struct(Instruction type) const {
    TypeSize total;
    for (const Id id : type.member_types()) {
        const TypeSize member = of(id);
        total.packed = saturating_add(total.packed, member.packed);
        total.padded = saturating_add(round_up(total.padded, member.alignment), member.padded);
        total.alignment = std::max(total.alignment, member.alignment);
    }
    total.padded = round_up(total.padded, total.alignment);
    return total;
}

namespace {

MemoryUse measure_variables(const Shader& shader, std::span<const Variable> variables) {
    std::vector<Id> types;
    std::ranges::transform(variables, std::back_inserter(types), &Variable::type);
    const TypeSizes sizes(shader, types);
    const BlockRanges ranges(shader, types);
    MemoryUse use;
    uint64_t largest_block = 0;
    for (const Variable& variable : variables) {
        const Id element = strip_arrays(shader.module(), variable.type).result_id();
        if (shader.module().has(element, spv::Decoration::Block)) {
            const uint64_t count = shader.flat_length(variable.type).value_or(0);
            const uint64_t size = saturating_multiply(count, ranges.of(element).end);
            largest_block = std::max(largest_block, size);
            use.shares.emplace_back(size, variable.id);
        } else {
            const TypeSize size = sizes.of(variable.type);
            use.least = saturating_add(use.least, size.packed);
            use.padded = saturating_add(round_up(use.padded, size.alignment), size.padded);
            use.shares.emplace_back(size.packed, variable.id);
        }
    }
    use.least = saturating_add(use.least, largest_block);
    use.padded = saturating_add(use.padded, largest_block);
    return use;
}

}  // namespace

MemoryUse memory_use(const Shader& shader, spv::StorageClass storage) {
    std::vector<Variable> variables;
    std::ranges::copy_if(shader.variables(), std::back_inserter(variables),
                         [&](const Variable& one) { return one.storage == storage && one.is_statically_used; });
    MemoryUse use = measure_variables(shader, variables);
    const size_t used_count = variables.size();
    std::ranges::copy_if(unused_variables(shader, storage), std::back_inserter(variables), [&](const Variable& one) {
        return storage != spv::StorageClass::Workgroup ||
               shader.module().has(strip_arrays(shader.module(), one.type).result_id(), spv::Decoration::Block);
    });
    const MemoryUse all = variables.size() > used_count ? measure_variables(shader, variables) : use;
    use.with_unused = all.padded;
    use.unused_shares.assign(all.shares.begin() + static_cast<ptrdiff_t>(used_count), all.shares.end());
    return use;
}

}  // namespace shadervet::spirv
