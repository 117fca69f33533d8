// The variables that an entry point lists: their decorations for its stage, and that no two share a component of a
// location. It gives up on locations from 256 on, and on arrays whose length is a specialization constant.
#include <utility>

#include "base/saturating.h"
#include "spirv/validate/quick/declarations/checks.h"

namespace shadervet::spirv::quick {
namespace {

constexpr uint32_t kLocationCount = 256;

// A bit for each component that is taken.
using LocationMap = std::array<uint8_t, kLocationCount>;

bool take_locations(LocationMap& map, const Decorations& decorations, const Type& type) {
    if (!decorations.has(spv::Decoration::Location) || type.locations == 0 ||
        uint64_t{decorations.location} + type.locations > kLocationCount) {
        return false;
    }
    const Type& element = type.without_array().without_array();
    const uint32_t components = kNumbers.admits(element) ? element.count * (element.width == 64 ? 2 : 1) : 4;
    const auto taken = static_cast<uint8_t>(((1U << std::min(components, 4U)) - 1) << decorations.component);
    for (uint8_t& location : std::span(map).subspan(decorations.location, type.locations)) {
        if ((location & taken) != 0) {
            return false;
        }
        location |= taken;
    }
    return true;
}

bool is_arrayed_in(uint32_t stage, uint32_t storage, const Decorations& decorations) {
    if (decorations.has(spv::Decoration::PerVertexKHR)) {
        return true;
    }
    const uint32_t stages =
        storage == Storage::kInput ? Stages::kTessellation | Stages::kGeometry : Stages::kControl | Stages::kMesh;
    return (stage & stages) != 0 && !decorations.has(spv::Decoration::Patch);
}

bool has_fitting_decorations(const StageVariable& variable) {
    const Decorations& decorations = variable.decorations;
    const uint32_t stage = variable.entry.stage;
    const bool is_input = variable.storage == Storage::kInput;
    const bool is_interpolated = decorations.has(spv::Decoration::Flat, spv::Decoration::NoPerspective,
                                                 spv::Decoration::Sample, spv::Decoration::Centroid);
    if ((is_interpolated && stage == (is_input ? Stages::kVertex : Stages::kFragment)) ||
        (decorations.has(spv::Decoration::Patch) && (stage & Stages::kTessellation) == 0) ||
        (decorations.has(spv::Decoration::PerPrimitiveEXT) &&
         stage != (is_input ? Stages::kFragment : Stages::kMesh))) {
        return false;
    }
    if (stage != Stages::kFragment) {
        return !decorations.has(spv::Decoration::Index, spv::Decoration::PerVertexKHR);
    }
    const bool needs_flat = is_input && (kInts.admits(variable.type) || kFloats.bits(64).admits(variable.type));
    return !needs_flat || decorations.has(spv::Decoration::Flat);
}

class InterfaceCheck {
  public:
    InterfaceCheck(State& state, Instruction entry_point, uint64_t& elements)
        : state_(state),
          entry_point_(entry_point),
          entry_(state.find_function(entry_point.entry_point())->entry),
          elements_(elements) {}

    bool add(Id id) {
        if (state_.facts(id).kind != IdKind::GlobalVariable) {
            return false;
        }
        GlobalVariable& global = state_.globals[state_.numbers[id]];
        if (std::exchange(global.last_listed_by, entry_point_.data()) == entry_point_.data()) {
            return false;
        }
        const Decorations& decorations = state_.decorations_of(id);
        const Type& type = *state_.type_of(id).element;
        if ((global.storage & Storage::kInputOutput) != 0) {
            return add_stage_variable(
                {entry_, decorations, global.storage, type, is_arrayed_in(entry_.stage, global.storage, decorations)});
        }
        constexpr uint32_t kAtMostOne = Storage::kPushConstant | Storage::kIncomingPayload | Storage::kHitAttribute |
                                        Storage::kIncomingCallableData;
        const bool is_repeat = (listed_storage_ & global.storage & kAtMostOne) != 0;
        listed_storage_ |= global.storage;
        return state_.version >= kSpirv14 && !is_repeat &&
               (global.storage != Storage::kTaskPayload || ++entry_.task_payloads == 1) &&
               (global.storage != Storage::kWorkgroup || add_workgroup_variable(decorations, type));
    }

    // Workgroup blocks alias each other, so there are either only blocks or none.
    bool has_valid_workgroup_memory() const {
        const uint32_t blocks = entry_.workgroup_blocks;
        return blocks == 0 ||
               (blocks == entry_.workgroup_variables && (blocks == 1 || blocks == entry_.aliased_workgroup_blocks));
    }

  private:
    bool add_workgroup_variable(const Decorations& decorations, const Type& type) {
        const bool is_block = type.holds(Contents::kBlock);
        ++entry_.workgroup_variables;
        entry_.workgroup_blocks += is_block ? 1 : 0;
        entry_.aliased_workgroup_blocks += decorations.has(spv::Decoration::Aliased) ? 1 : 0;
        return true;
    }

    bool add_stage_variable(const StageVariable& variable) {
        const Limits& limits = state_.options.limits;
        elements_ = saturating_add(elements_, variable.type.metrics.elements);
        if (elements_ > limits.max_interface_size || variable.type.metrics.longest_array > limits.max_array_length) {
            return state_.refuse(Reason::Limit);
        }
        if (!has_fitting_decorations(variable)) {
            return false;
        }
        const bool is_block = variable.type.holds(Contents::kBuiltIn);
        if (!is_block && !variable.decorations.has(spv::Decoration::BuiltIn)) {
            return add_locations(variable) || state_.refuse(Reason::Location);
        }
        if (is_block && !variable.type.is_array()) {
            if ((entry_.built_in_block_storage & variable.storage) != 0) {
                return false;
            }
            entry_.built_in_block_storage |= variable.storage;
        }
        return check_listed_built_in(state_, variable,
                                     variable.storage == Storage::kInput ? input_built_ins_ : output_built_ins_) ||
               state_.refuse(Reason::BuiltIn);
    }

    LocationMap& map_for(const StageVariable& variable) {
        if (variable.decorations.has(spv::Decoration::Patch)) {
            return patch_;
        }
        if (variable.storage == Storage::kInput) {
            return inputs_;
        }
        return variable.decorations.index == 1 && variable.decorations.has(spv::Decoration::Location) ? second_outputs_
                                                                                                      : outputs_;
    }

    bool add_locations(const StageVariable& variable) {
        const uint32_t stages =
            variable.storage == Storage::kInput ? Stages::kGraphics : Stages::kGraphics | Stages::kMesh;
        if ((variable.entry.stage & stages) == 0 || (variable.is_arrayed && !variable.type.is_array())) {
            return false;
        }
        const Type& type = variable.is_arrayed ? *variable.type.element : variable.type;
        LocationMap& map = map_for(variable);
        if (variable.decorations.has(spv::Decoration::Location)) {
            return take_locations(map, variable.decorations, type);
        }
        if (!state_.decorations_of(type.id).has(spv::Decoration::Block) || !state_.spend(type.count)) {
            return false;
        }
        for (uint32_t member = 0; member < type.count; ++member) {
            if (!take_locations(map, state_.decorations_of(type, member), state_.member_type(type, member))) {
                return false;
            }
        }
        return true;
    }

    State& state_;
    Instruction entry_point_;
    EntryFunction& entry_;
    uint64_t& elements_;
    uint32_t listed_storage_ = 0;
    std::bitset<128> input_built_ins_;
    std::bitset<128> output_built_ins_;
    LocationMap inputs_{};
    LocationMap outputs_{};
    LocationMap second_outputs_{};  // With Index 1.
    LocationMap patch_{};
};

}  // namespace

std::span<const Id> interface_of(Instruction entry_point) {
    return entry_point.words_from(entry_point.after_string(entry_point.index_of(spv::Operand::Name)));
}

bool check_interface(State& state, Instruction entry_point, uint64_t& elements) {
    InterfaceCheck check(state, entry_point, elements);
    for (const Id id : interface_of(entry_point)) {
        if (!check.add(id)) {
            return false;
        }
    }
    return check.has_valid_workgroup_memory();
}

}  // namespace shadervet::spirv::quick
