// Decides whether a valid module stays valid after specialization, mostly without running the validator again. It
// evaluates each use listed in ConstantUses. Array lengths, workgroup sizes and clamp modes are checked exactly.
// Explicit layouts and interface locations get a conservative test, and whatever that cannot prove valid is left to the
// validator.
#include "spirv/specialize/specialization_check.h"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "spirv/core/operands.h"
#include "spirv/core/types.h"
#include "spirv/specialize/constant_data.h"
#include "spirv/specialize/constant_uses.h"

namespace shadervet::spirv {
namespace {

using spv::Op;
using FaultKind = SpecializedFault::Kind;
using SizeByType = std::unordered_map<Id, uint64_t>;

constexpr uint64_t kLargestAlignment = 32;  // The alignment of a dvec4.
constexpr uint64_t kLastClampMode = 4;

bool is_negative(const std::optional<Scalar>& value) { return value && value->is_signed && value->as_signed() < 0; }

uint64_t size_or_zero(const SizeByType& sizes, Id type) {
    const auto found = sizes.find(type);
    return found != sizes.end() ? found->second : 0;
}

std::optional<SpecializedFault> find_array_fault(const Shader& shader, const ConstantUses& uses) {
    for (const Instruction array : uses.arrays) {
        const std::optional<Scalar> length = shader.constants().scalar(array.length());
        if (length && (length->bits == 0 || is_negative(length))) {
            return SpecializedFault{FaultKind::ArrayLength, array, array.length(), array.result_id()};
        }
    }
    const auto fault_of = [&](FaultKind kind, const ConstantUses::Literal& use) {
        return SpecializedFault{kind, use.user, shader.module().definition(use.array).length(), use.array, use.value};
    };
    for (const ConstantUses::Literal& count : uses.constituent_counts) {
        if (shader.array_length(count.array).value_or(count.value) != count.value) {
            return fault_of(FaultKind::ConstituentCount, count);
        }
    }
    for (const ConstantUses::Literal& index : uses.literal_indexes) {
        if (shader.array_length(index.array).value_or(UINT64_MAX) <= index.value) {
            return fault_of(FaultKind::LiteralIndex, index);
        }
    }
    return std::nullopt;
}

std::optional<SpecializedFault> find_zero_built_in_size(const Shader& shader, const ConstantUses& uses) {
    const Instruction size = shader.module().definition(uses.workgroup_size);
    for (uint32_t axis = 0; size && axis < 3; ++axis) {
        if (const auto value = shader.constants().component(uses.workgroup_size, axis); value && value->bits == 0) {
            const Id constant = size.is(Op::OpSpecConstantComposite) ? size.constituents()[axis] : uses.workgroup_size;
            return SpecializedFault{FaultKind::ZeroWorkgroupSize, size, constant, 0, axis};
        }
    }
    return std::nullopt;
}

std::optional<SpecializedFault> find_zero_local_size(const Shader& shader, const ConstantUses& uses) {
    for (const Instruction mode : uses.local_sizes) {
        for (uint32_t axis = 0; axis < 3; ++axis) {
            const Id size = mode.parameter_of(spv::Operand::Mode, axis);
            if (shader.constants().integer(size) == 0U) {
                return SpecializedFault{FaultKind::ZeroWorkgroupSize, mode, size, 0, axis};
            }
        }
    }
    return std::nullopt;
}

std::optional<SpecializedFault> find_unknown_clamp_mode(const Shader& shader, const ConstantUses& uses) {
    for (const Id mode : uses.clamp_modes) {
        if (shader.constants().integer(mode) > kLastClampMode) {
            return SpecializedFault{FaultKind::ClampMode, shader.module().definition(mode), mode};
        }
    }
    return std::nullopt;
}

// Data that the application replaces is checked against its map entry instead.
std::optional<SpecializedFault> find_data_of_other_length(const Shader& shader) {
    const Module& module = shader.module();
    for (const Instruction data : module.all(Op::OpSpecConstantDataKHR)) {
        const std::optional<uint32_t> id = module.value_of(data.result_id(), spv::Decoration::SpecId);
        const bool is_replaced =
            id && std::ranges::binary_search(shader.specialization(), *id, {}, &SpecializationValue::constant_id);
        const std::optional<uint64_t> size = constant_data_size(shader, data);
        const auto words = static_cast<uint32_t>(data.in_operands().size());
        if (!is_replaced && size && round_up(*size, 4) != uint64_t{words} * 4) {
            return SpecializedFault{FaultKind::DataLength, data, module.definition(data.type_id()).length(),
                                    data.type_id(), words};
        }
    }
    return std::nullopt;
}

bool divides_by_zero(Instruction operation, const Constants& constants) {
    constexpr std::array kDivisions = {Op::OpUDiv, Op::OpSDiv, Op::OpUMod, Op::OpSRem, Op::OpSMod};
    const Id divisor = operation.folded_operand(1);
    return std::ranges::count(kDivisions, operation.folded_operation()) != 0 && constants.integer(divisor) == 0U;
}

Instruction find_undefined_array(const Shader& shader, const ConstantUses& uses) {
    const Constants& constants = shader.constants();
    const auto has_no_length = [&](Instruction array) { return !constants.scalar(array.length()); };
    if (std::ranges::none_of(uses.arrays, has_no_length)) {
        return {};
    }
    std::unordered_set<Id> undefined;
    for (const Instruction operation : shader.module().all(Op::OpSpecConstantOp)) {
        bool is_undefined = divides_by_zero(operation, constants);
        for_each_used_id(operation, [&](Id id, uint32_t /*word*/) { is_undefined |= undefined.contains(id); });
        if (is_undefined && !constants.scalar(operation.result_id())) {
            undefined.insert(operation.result_id());
        }
    }
    const auto found =
        std::ranges::find_if(uses.arrays, [&](Instruction array) { return undefined.contains(array.length()); });
    return found != uses.arrays.end() ? *found : Instruction();
}

Id find_undecided_operand(const Constants& constants, const ConstantUses& uses) {
    for (const Id index : uses.chain_indexes) {
        if (is_negative(constants.scalar(index))) {
            return index;
        }
    }
    for (const auto& [one, other] : uses.equal_dimensions) {
        if (constants.integer(one) != constants.integer(other)) {
            return one;
        }
    }
    return 0;
}

// Tests that arrays of specialized length still fit their Offset and ArrayStride decorations. The validator has already
// checked everything that does not depend on a length, so only sizes are computed here, and they are overestimated.
class ExplicitLayoutCheck {
  public:
    explicit ExplicitLayoutCheck(const Shader& shader) : shader_(shader), module_(shader.module()) {}

    Id find_undecided_type(const ConstantUses& uses) {
        for (const Instruction type : uses.sized_types) {
            if (!(type.is(Op::OpTypeStruct) ? members_fit(type) : elements_fit(type))) {
                return type.result_id();
            }
        }
        return 0;
    }

  private:
    bool elements_fit(Instruction array) {
        const std::optional<uint32_t> stride = module_.value_of(array.result_id(), spv::Decoration::ArrayStride);
        if (!stride) {
            return true;
        }
        const uint64_t size = saturating_multiply(shader_.array_length(array.result_id()).value_or(0), *stride);
        sizes_[array.result_id()] = size;
        // Under the relaxed layout, a vector may straddle 16 bytes in a later element although it does not in the
        // first.
        const bool may_straddle = *stride % 16 != 0 &&
                                  strip_arrays(module_, array.element_type()).is(Op::OpTypeStruct) &&
                                  find_in_type(module_, array.element_type(), is_vector, searched_);
        return !may_straddle && size <= UINT32_MAX && size_or_zero(sizes_, array.element_type()) <= *stride;
    }

    bool members_fit(Instruction block) {
        std::vector<std::pair<uint32_t, Id>> members;
        for (const Decoration& decoration : module_.decorations(block.result_id())) {
            if (decoration.kind == spv::Decoration::Offset && decoration.member != kNoMember) {
                members.emplace_back(decoration.value(), element_type(module_, block.result_id(), decoration.member));
            }
        }
        std::ranges::sort(members);
        uint64_t end = 0;
        uint64_t next_free = 0;
        for (size_t index = 0; index < members.size(); ++index) {
            const auto [offset, type] = members[index];
            if (offset < next_free || (index > 0 && offset == members[index - 1].first)) {
                return false;
            }
            if (const uint64_t size = size_or_zero(sizes_, type); size != 0) {
                next_free = end = offset + size;
                // An array's stride includes its padding, but a struct's padding is implicit, so assume the most.
                if (module_.definition(type).is(Op::OpTypeStruct)) {
                    next_free = round_up(end, kLargestAlignment);
                }
            }
        }
        sizes_[block.result_id()] = end;
        return end <= UINT32_MAX;
    }

    const Shader& shader_;
    const Module& module_;
    SizeByType sizes_;
    std::unordered_set<Id> searched_;  // Structs known to contain no vector. Finding a vector ends the check.
};

// Tests that interface variables occupy disjoint ranges of Locations. Variables that share a Location, even in
// different Components, and blocks with Locations on their members are left to the validator.
class LocationOverlapCheck {
  public:
    LocationOverlapCheck(const Shader& shader, const ConstantUses& uses) : module_(shader.module()), uses_(uses) {
        for (const Instruction type : module_.globals()) {
            const Id id = type.result_id();
            if (is_vector(type)) {
                const bool is_64_bit = module_.definition(type.component_type()).width() == 64;
                counts_[id] =
                    saturating_add(saturating_multiply(shader.constituent_count(id), is_64_bit ? 2 : 1), 3) / 4;
            } else if (type.is(Op::OpTypeMatrix)) {
                counts_[id] = saturating_multiply(count_of(type.column_type()), type.column_count());
            } else if (type.is(Op::OpTypeArray)) {
                counts_[id] = saturating_multiply(count_of(type.element_type()), shader.array_length(id).value_or(1));
            } else if (type.is(Op::OpTypeStruct)) {
                for (const Id member : type.member_types()) {
                    counts_[id] = saturating_add(size_or_zero(counts_, id), count_of(member));
                }
            }
        }
    }

    bool is_disjoint(const EntryPoint& entry_point, spv::StorageClass storage) const {
        std::vector<std::pair<uint64_t, uint64_t>> ranges;
        for (const Id variable : entry_point.interface) {
            if (storage_class(module_, variable) != storage) {
                continue;
            }
            const Id type = data_type(module_, variable);
            const auto members = module_.decorations(strip_arrays(module_, type).result_id());
            if (std::ranges::find(members, spv::Decoration::Location, &Decoration::kind) != members.end()) {
                return false;
            }
            if (const std::optional<uint32_t> first = module_.value_of(variable, spv::Decoration::Location)) {
                ranges.emplace_back(*first, saturating_add(*first, count_of(type)));
            } else if (std::ranges::binary_search(uses_.interface_variables, variable)) {
                return false;  // A built-in array. The validator has separate rules for its length.
            }
        }
        std::ranges::sort(ranges);
        return std::ranges::adjacent_find(
                   ranges, [](const auto& one, const auto& next) { return one.second > next.first; }) == ranges.end();
    }

  private:
    uint64_t count_of(Id type) const { return std::max<uint64_t>(size_or_zero(counts_, type), 1); }

    const Module& module_;
    const ConstantUses& uses_;
    SizeByType counts_;
};

Id find_undecided_interface(const Shader& shader, const ConstantUses& uses) {
    if (uses.interface_variables.empty()) {
        return 0;
    }
    const LocationOverlapCheck check(shader, uses);
    const bool is_disjoint = std::ranges::all_of(shader.module().preamble().entry_points, [&](const EntryPoint& one) {
        return check.is_disjoint(one, spv::StorageClass::Input) && check.is_disjoint(one, spv::StorageClass::Output);
    });
    return is_disjoint ? 0 : uses.interface_variables.front();
}

Instruction find_undecided(const Shader& shader, const ConstantUses& uses) {
    Id undecided = find_undecided_operand(shader.constants(), uses);
    if (undecided == 0) {
        undecided = ExplicitLayoutCheck(shader).find_undecided_type(uses);
    }
    if (undecided == 0) {
        undecided = find_undecided_interface(shader, uses);
    }
    return undecided != 0 ? shader.module().definition(undecided) : uses.unmodelled;
}

}  // namespace

SpecializationCheck::SpecializationCheck(const Shader& shader) {
    const auto& uses = shader.module().fact<ConstantUses>();
    fault = find_zero_built_in_size(shader, uses);
    const std::optional<SpecializedFault> zero_mode = find_zero_local_size(shader, uses);
    if (!fault) {
        fault = zero_mode && uses.workgroup_size == 0 ? zero_mode : find_array_fault(shader, uses);
    }
    if (!fault) {
        fault = find_unknown_clamp_mode(shader, uses);
    }
    if (!fault) {
        fault = find_data_of_other_length(shader);
    }
    if (!fault) {
        // The built-in overrides LocalSizeId, so the validator decides whether the mode may then have a size of zero.
        undecided = zero_mode ? zero_mode->place : find_undecided(shader, uses);
        undefined_array = find_undefined_array(shader, uses);
    }
}

}  // namespace shadervet::spirv
