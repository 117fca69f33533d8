#include "spirv/specialize/specialization_check.h"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "spirv/core/operands.h"
#include "spirv/core/types.h"
#include "spirv/specialize/constant_uses.h"

namespace shadervet::spirv {
namespace {

using spv::Op;
using FaultKind = SpecializedFault::Kind;
using SizeByType = std::unordered_map<Id, uint64_t>;

constexpr uint64_t kLargestAlignment = 32;  // Of a dvec4.
constexpr uint64_t kLastClampMode = 4;

bool is_negative(const std::optional<Scalar>& value) { return value && value->is_signed && value->as_signed() < 0; }

uint64_t size_or_zero(const SizeByType& sizes, Id type) {
    const auto found = sizes.find(type);
    return found != sizes.end() ? found->second : 0;
}

std::optional<SpecializedFault> find_array_fault(const Shader& shader, const ConstantUses& reach) {
    for (const Instruction array : reach.arrays) {
        const std::optional<Scalar> length = shader.constants().scalar(array.length());
        if (length && (length->bits == 0 || is_negative(length))) {
            return SpecializedFault{FaultKind::ArrayLength, array, array.length(), array.result_id()};
        }
    }
    const auto fault_of = [&](FaultKind kind, const ConstantUses::Literal& use) {
        return SpecializedFault{kind, use.user, shader.module().definition(use.array).length(), use.array, use.value};
    };
    for (const ConstantUses::Literal& count : reach.constituent_counts) {
        if (shader.array_length(count.array).value_or(count.value) != count.value) {
            return fault_of(FaultKind::ConstituentCount, count);
        }
    }
    for (const ConstantUses::Literal& index : reach.literal_indexes) {
        if (shader.array_length(index.array).value_or(UINT64_MAX) <= index.value) {
            return fault_of(FaultKind::LiteralIndex, index);
        }
    }
    return std::nullopt;
}

std::optional<SpecializedFault> find_empty_built_in_size(const Shader& shader, const ConstantUses& reach) {
    const Instruction size = shader.module().definition(reach.workgroup_size);
    for (uint32_t axis = 0; size && axis < 3; ++axis) {
        if (const auto value = shader.constants().component(reach.workgroup_size, axis); value && value->bits == 0) {
            const Id constant = size.is(Op::OpSpecConstantComposite) ? size.constituents()[axis] : reach.workgroup_size;
            return SpecializedFault{FaultKind::EmptyWorkgroup, size, constant, 0, axis};
        }
    }
    return std::nullopt;
}

std::optional<SpecializedFault> find_empty_local_size(const Shader& shader, const ConstantUses& reach) {
    for (const Instruction mode : reach.local_sizes) {
        for (uint32_t axis = 0; axis < 3; ++axis) {
            const Id size = mode.parameter_of(spv::Operand::Mode, axis);
            if (shader.constants().integer(size) == 0U) {
                return SpecializedFault{FaultKind::EmptyWorkgroup, mode, size, 0, axis};
            }
        }
    }
    return std::nullopt;
}

std::optional<SpecializedFault> find_unknown_clamp_mode(const Shader& shader, const ConstantUses& reach) {
    for (const Id mode : reach.clamp_modes) {
        if (shader.constants().integer(mode) > kLastClampMode) {
            return SpecializedFault{FaultKind::ClampMode, shader.module().definition(mode), mode};
        }
    }
    return std::nullopt;
}

bool divides_by_zero(Instruction operation, const Constants& constants) {
    constexpr std::array kDivisions = {Op::OpUDiv, Op::OpSDiv, Op::OpUMod, Op::OpSRem, Op::OpSMod};
    const Id divisor = operation.folded_operand(1);
    return std::ranges::count(kDivisions, operation.folded_operation()) != 0 && constants.integer(divisor) == 0U;
}

Instruction find_undefined_array(const Shader& shader, const ConstantUses& reach) {
    const Constants& constants = shader.constants();
    const auto has_no_length = [&](Instruction array) { return !constants.scalar(array.length()); };
    if (std::ranges::none_of(reach.arrays, has_no_length)) {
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
        std::ranges::find_if(reach.arrays, [&](Instruction array) { return undefined.contains(array.length()); });
    return found != reach.arrays.end() ? *found : Instruction();
}

Id doubtful_operand(const Constants& constants, const ConstantUses& reach) {
    for (const Id index : reach.chain_indexes) {
        if (is_negative(constants.scalar(index))) {
            return index;
        }
    }
    for (const auto& [one, other] : reach.equal_dimensions) {
        if (constants.integer(one) != constants.integer(other)) {
            return one;
        }
    }
    return 0;
}

// Explicit layouts. The validator has accepted all that does not move with a length, so this follows only how far the
// sized types can extend, and errs on the large side.
class LayoutScreen {
  public:
    explicit LayoutScreen(const Shader& shader) : shader_(shader), module_(shader.module()) {}

    Id doubtful_type(const ConstantUses& reach) {
        for (const Instruction type : reach.sized_types) {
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
        const uint64_t extent = saturating_multiply(shader_.array_length(array.result_id()).value_or(0), *stride);
        extents_[array.result_id()] = extent;
        const auto is_vector = [](Instruction inner) { return inner.is(Op::OpTypeVector); };
        // Under the relaxed layout, a vector may straddle 16 bytes in a later element although it does not in the
        // first.
        const bool may_straddle = *stride % 16 != 0 &&
                                  strip_arrays(module_, array.element_type()).is(Op::OpTypeStruct) &&
                                  find_in_type(module_, array.element_type(), is_vector, searched_);
        return !may_straddle && extent <= UINT32_MAX && size_or_zero(extents_, array.element_type()) <= *stride;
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
            if (const uint64_t extent = size_or_zero(extents_, type); extent != 0) {
                next_free = end = offset + extent;
                // An array's stride includes its padding, but a struct's is not spelled out.
                if (module_.definition(type).is(Op::OpTypeStruct)) {
                    next_free = round_up(end, kLargestAlignment);
                }
            }
        }
        extents_[block.result_id()] = end;
        return end <= UINT32_MAX;
    }

    const Shader& shader_;
    const Module& module_;
    SizeByType extents_;
    std::unordered_set<Id> searched_;  // Structs that hold no vector, since finding one ends the specialized.
};

// Interface locations. Variables are in no undecided if they cannot share a location, whatever their components.
class LocationScreen {
  public:
    LocationScreen(const Shader& shader, const ConstantUses& reach) : module_(shader.module()), reach_(reach) {
        for (const Instruction type : module_.globals()) {
            const Id id = type.result_id();
            if (type.is(Op::OpTypeVector)) {
                const bool is_64_bit = module_.definition(type.component_type()).width() == 64;
                counts_[id] = is_64_bit && type.component_count() > 2 ? 2 : 1;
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

    bool is_clear(const EntryPoint& entry_point, spv::StorageClass storage) const {
        std::vector<std::pair<uint64_t, uint64_t>> spans;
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
                spans.emplace_back(*first, saturating_add(*first, count_of(type)));
            } else if (std::ranges::binary_search(reach_.interface_variables, variable)) {
                return false;  // A built-in, whose length has rules of its own.
            }
        }
        std::ranges::sort(spans);
        return std::ranges::adjacent_find(
                   spans, [](const auto& one, const auto& next) { return one.second > next.first; }) == spans.end();
    }

  private:
    uint64_t count_of(Id type) const { return std::max<uint64_t>(size_or_zero(counts_, type), 1); }

    const Module& module_;
    const ConstantUses& reach_;
    SizeByType counts_;
};

Id doubtful_interface(const Shader& shader, const ConstantUses& reach) {
    if (reach.interface_variables.empty()) {
        return 0;
    }
    const LocationScreen screen(shader, reach);
    const bool is_clear = std::ranges::all_of(shader.module().preamble().entry_points, [&](const EntryPoint& one) {
        return screen.is_clear(one, spv::StorageClass::Input) && screen.is_clear(one, spv::StorageClass::Output);
    });
    return is_clear ? 0 : reach.interface_variables.front();
}

Instruction find_undecided(const Shader& shader, const ConstantUses& reach) {
    Id doubtful = doubtful_operand(shader.constants(), reach);
    if (doubtful == 0) {
        doubtful = LayoutScreen(shader).doubtful_type(reach);
    }
    if (doubtful == 0) {
        doubtful = doubtful_interface(shader, reach);
    }
    return doubtful != 0 ? shader.module().definition(doubtful) : reach.unmodelled;
}

}  // namespace

SpecializationCheck::SpecializationCheck(const Shader& shader) {
    const auto& reach = shader.module().fact<ConstantUses>();
    fault = find_empty_built_in_size(shader, reach);
    const std::optional<SpecializedFault> empty_mode = find_empty_local_size(shader, reach);
    if (!fault) {
        fault = empty_mode && reach.workgroup_size == 0 ? empty_mode : find_array_fault(shader, reach);
    }
    if (!fault) {
        fault = find_unknown_clamp_mode(shader, reach);
    }
    if (!fault) {
        // The built-in overrides the mode. Whether the mode may then be empty is for the validator to say.
        undecided = empty_mode ? empty_mode->place : find_undecided(shader, reach);
        undefined_array = find_undefined_array(shader, reach);
    }
}

}  // namespace shadervet::spirv
