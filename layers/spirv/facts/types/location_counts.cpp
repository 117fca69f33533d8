#include "spirv/facts/types/location_counts.h"

#include "spirv/core/type_order.h"
#include "spirv/core/types.h"

namespace shadervet::spirv {

using spv::Op;

uint64_t component_count(const Shader& shader, Id type) {
    const Instruction scalar = scalar_type(shader.module(), type);
    const bool is_wide = is_pointer(scalar) || scalar.width() == 64;
    return saturating_multiply(shader.vector_length(type).value_or(1), is_wide ? 2 : 1);
}

LocationCounts::LocationCounts(const Shader& shader) : module_(shader.module()) {
    std::vector<Id> types;
    for (const Variable& variable : shader.variables()) {
        if (variable.storage == spv::StorageClass::Input || variable.storage == spv::StorageClass::Output) {
            types.push_back(variable.type);
        }
    }
    for (const Instruction type : types_inside_out(module_, types)) {
        if (const std::optional<uint64_t> locations = count(shader, type)) {
            counts_.emplace(type.result_id(), *locations);
        }
    }
}

std::optional<uint64_t> LocationCounts::count(const Shader& shader, Instruction type) {
    if (type.is(Op::OpTypeStruct)) {
        std::vector<uint64_t>& starts = member_starts_[type.result_id()];
        uint64_t total = 0;
        for (const Id member : type.member_types()) {
            starts.push_back(total);
            const std::optional<uint64_t> locations = of(member);
            if (!locations) {
                return std::nullopt;
            }
            total = saturating_add(total, *locations);
        }
        return total;
    }
    if (is_array(type) || type.is(Op::OpTypeMatrix)) {
        const std::optional<uint64_t> length =
            is_array(type) ? shader.array_length(type.result_id()) : type.column_count();
        // A length that was specialized to zero is reported elsewhere, and counts as unknown here.
        return length > 0U ? before(type.result_id(), *length) : std::nullopt;
    }
    if (shader.vector_length(type.result_id()) || type.is(Op::OpTypeInt) || type.is(Op::OpTypeFloat) ||
        is_pointer(type)) {
        return saturating_add(component_count(shader, type.result_id()), 3) / 4;
    }
    return std::nullopt;
}

std::optional<uint64_t> LocationCounts::of(Id type) const {
    const auto found = counts_.find(type);
    return found != counts_.end() ? std::optional(found->second) : std::nullopt;
}

std::optional<uint64_t> LocationCounts::before(Id composite, uint64_t index) const {
    if (const auto starts = member_starts_.find(composite); starts != member_starts_.end()) {
        return index < starts->second.size() ? std::optional(starts->second[index]) : std::nullopt;
    }
    const std::optional<uint64_t> each = of(element_type(module_, composite));
    return each ? std::optional(saturating_multiply(*each, index)) : std::nullopt;
}

}  // namespace shadervet::spirv
