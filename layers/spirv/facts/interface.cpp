// Assigns Locations and Components to a shader's inputs and outputs, following "Location and Component Assignment" in
// the Vulkan specification. Each variable or block member is flattened depth first into one Slot for each scalar or
// vector and Location. An unknown array length or a very large interface leaves the result marked as incomplete.
#include "spirv/facts/interface.h"

#include <algorithm>
#include <tuple>

#include "spirv/core/built_ins.h"
#include "spirv/core/types.h"
#include "spirv/facts/interface_accesses.h"

namespace shadervet::spirv {
namespace {

using spv::Op;

// Variables can share a struct of thousands of members, and specialized arrays can overlap. These bound the work.
constexpr size_t kMostItems = 4096;
constexpr size_t kMostSteps = 65536;

bool is_mesh(spv::ExecutionModel model) {
    return model == spv::ExecutionModel::MeshEXT || model == spv::ExecutionModel::MeshNV;
}

// Compilers put decorations such as Patch on a block's variable, on its members, or on both.
bool is_decorated(const Module& module, const Variable& variable, spv::Decoration kind) {
    const Instruction inner = strip_arrays(module, variable.type);
    return module.has(variable.id, kind) || (inner.is(Op::OpTypeStruct) && module.has(inner.result_id(), kind, 0));
}

bool is_arrayed(const Shader& shader, const Variable& variable) {
    const Module& module = shader.module();
    if (!is_array(module.definition(variable.type))) {
        return false;
    }
    const bool is_input = variable.storage == spv::StorageClass::Input;
    if (is_mesh(shader.model())) {
        return !is_input;
    }
    if (const std::optional<uint32_t> built_in = module.value_of(variable.id, spv::Decoration::BuiltIn);
        built_in && !is_per_vertex(static_cast<spv::BuiltIn>(*built_in))) {
        return false;
    }
    switch (shader.model()) {
        case spv::ExecutionModel::TessellationControl: return !is_decorated(module, variable, spv::Decoration::Patch);
        case spv::ExecutionModel::TessellationEvaluation:
            return is_input && !is_decorated(module, variable, spv::Decoration::Patch);
        case spv::ExecutionModel::Geometry: return is_input;
        case spv::ExecutionModel::Fragment:
            return is_input && is_decorated(module, variable, spv::Decoration::PerVertexKHR);
        default: return false;
    }
}

class Builder {
  public:
    Builder(const Shader& shader, std::vector<BuiltInItem>& built_ins)
        : shader_(shader),
          module_(shader.module()),
          counts_(shader),
          accesses_(shader, counts_),
          built_ins_(built_ins) {
        for (const Variable& variable : shader.variables()) {
            // The whole-variable accesses in EntryFacts are enough unless a variable can be partly accessed.
            if ((variable.storage == spv::StorageClass::Input || variable.storage == spv::StorageClass::Output) &&
                variable.is_statically_used && has_parts(variable)) {
                accesses_.watch(variable, is_arrayed(shader, variable));
            }
        }
        accesses_.trace();
    }

    void add_variable(const Variable& variable, UserInterface& side) {
        InterfaceItem whole{.variable = variable.id, .type = variable.type, .storage = variable.storage};
        whole.is_arrayed = is_arrayed(shader_, variable);
        whole.type = whole.is_arrayed ? element_type(module_, variable.type) : variable.type;
        whole.is_patch = is_decorated(module_, variable, spv::Decoration::Patch);
        whole.is_used = variable.is_statically_used;
        whole.is_written = variable.access.writes || has_initializer(variable.id);
        std::optional<uint64_t> location = module_.value_of(variable.id, spv::Decoration::Location);
        const Instruction type = module_.definition(whole.type);
        if (!type.is(Op::OpTypeStruct)) {
            whole.is_per_primitive = is_decorated(module_, variable, spv::Decoration::PerPrimitiveEXT);
            add_item(whole, location, side);
            return;
        }
        for (uint32_t member = 0; member < type.member_types().size() && has_room(side); ++member) {
            add_item(member_of(whole, member), location, side);
        }
    }

    void add_slots(UserInterface& side) {
        steps_ = 0;
        for (const UserItem& item : side.items) {
            const size_t first = side.slots.size();
            if (!item.location || !item.location_count || !expand(item, *item.location, side.slots)) {
                side.is_complete = false;
            }
            mark_written(item, std::span(side.slots).subspan(first));
        }
        std::ranges::stable_sort(
            side.slots, {}, [](const Slot& slot) { return std::tuple(slot.location, slot.index, slot.component); });
    }

  private:
    // A stack entry of the depth-first walk from an item's type to its scalars and vectors.
    struct Level {
        Id type;
        uint32_t component;
        uint32_t next_part = 0;
    };

    bool has_parts(const Variable& variable) const {
        return strip_arrays(module_, variable.type).is(Op::OpTypeStruct) ||
               (variable.access.writes && counts_.of(variable.type) != 1);
    }

    bool has_initializer(Id variable) const { return module_.definition(variable).initializer() != 0; }

    bool has_room(UserInterface& side) const {
        const bool fits = side.items.size() < kMostItems && built_ins_.size() < kMostItems;
        side.is_complete = side.is_complete && fits;
        return fits;
    }

    bool is_written_whole(const InterfaceItem& item) const {
        const InterfaceAccesses::Use* whole = accesses_.use(item.variable, kNoMember);
        return has_initializer(item.variable) ||
               (item.member != kNoMember && whole != nullptr && !whole->written.empty());
    }

    InterfaceItem member_of(const InterfaceItem& whole, uint32_t member) const {
        InterfaceItem item = whole;
        item.member = member;
        item.block = whole.type;
        item.type = element_type(module_, whole.type, member);
        item.is_patch = item.decoration(module_, spv::Decoration::Patch) != nullptr;
        item.is_per_primitive = item.decoration(module_, spv::Decoration::PerPrimitiveEXT) != nullptr;
        const InterfaceAccesses::Use* use = accesses_.use(item.variable, member);
        item.is_used = use != nullptr || accesses_.use(item.variable, kNoMember) != nullptr;
        item.is_written = is_written_whole(item) || (use != nullptr && !use->written.empty());
        return item;
    }

    // The item starts at `location` unless it has its own Location decoration. `location` is advanced past the item.
    void add_item(const InterfaceItem& item, std::optional<uint64_t>& location, UserInterface& side) {
        if (const Decoration* built_in = item.decoration(module_, spv::Decoration::BuiltIn)) {
            built_ins_.push_back({item, static_cast<spv::BuiltIn>(built_in->value())});
            return;
        }
        // Task memory of VK_NV_mesh_shader has offsets, not Locations.
        if (item.decoration(module_, spv::Decoration::PerTaskNV) != nullptr || !has_room(side)) {
            return;
        }
        if (const std::optional<uint32_t> own = module_.value_of(item.block, spv::Decoration::Location, item.member)) {
            location = own;
        }
        // How many Locations an array over views takes depends on the device.
        const bool is_per_view = item.decoration(module_, spv::Decoration::PerViewNV) != nullptr;
        const std::optional<uint64_t> count = is_per_view ? std::nullopt : counts_.of(item.type);
        side.items.push_back({item, location, count, item.value_of(module_, spv::Decoration::Component).value_or(0),
                              item.value_of(module_, spv::Decoration::Index).value_or(0)});
        location = location && count ? std::optional(saturating_add(*location, *count)) : std::nullopt;
    }

    // Returns whether all of the item's slots were added.
    bool expand(const UserItem& item, uint64_t location, std::vector<Slot>& slots) {
        for (levels_ = {{item.type, item.component}}; !levels_.empty();) {
            Level& level = levels_.back();
            const Instruction type = module_.definition(level.type);
            if (++steps_ + slots.size() > kMostSteps) {
                return false;
            }
            if (!type.is(Op::OpTypeStruct) && !type.is(Op::OpTypeMatrix) && !is_array(type)) {
                if (location >= UserInterface::kLocationBound) {
                    return false;
                }
                location += add_vector(item, level, static_cast<uint32_t>(location), slots);
                levels_.pop_back();
            } else if (level.next_part < shader_.constituent_count(level.type) && counts_.of(level.type) != 0) {
                const uint32_t part = level.next_part++;
                const Level inner{
                    element_type(module_, level.type, part),
                    module_.value_of(level.type, spv::Decoration::Component, part).value_or(level.component)};
                levels_.push_back(inner);
            } else {
                levels_.pop_back();
            }
        }
        return true;
    }

    // Adds the slots of a scalar or vector, and returns how many Locations it consumes.
    uint32_t add_vector(const UserItem& item, const Level& level, uint32_t location, std::vector<Slot>& slots) const {
        constexpr Scalar kAddress{.kind = Scalar::Kind::Integer, .width = 64};
        const Instruction scalar = scalar_type(module_, level.type);
        uint32_t taken = 0;
        uint32_t component = std::min(level.component, 3U);
        auto left = static_cast<uint32_t>(
            std::min(component_count(shader_, level.type), uint64_t{4} * UserInterface::kLocationBound));
        for (; left != 0; ++taken, component = 0) {
            const uint32_t here = std::min(left, 4 - component);
            slots.push_back({location + taken, component, here, item.index, Scalar::zero_of(scalar).value_or(kAddress),
                             scalar.result_id(), level.type, taken != 0, false, &item});
            left -= here;
        }
        return taken;
    }

    // `slots` holds this item's slots, in order of Location.
    void mark_written(const UserItem& item, std::span<Slot> slots) const {
        const InterfaceAccesses::Use* use = accesses_.use(item.variable, item.member);
        if (use == nullptr || is_written_whole(item)) {
            std::ranges::for_each(slots, [&](Slot& slot) { slot.is_written = item.is_written; });
            return;
        }
        auto ranges = use->written;
        std::ranges::sort(ranges);
        uint64_t next = 0;
        for (const auto& [first, end] : ranges) {
            for (next = std::max(next, first); next < std::min<uint64_t>(end, slots.size()); ++next) {
                slots[next].is_written = true;
            }
        }
    }

    const Shader& shader_;
    const Module& module_;
    LocationCounts counts_;
    InterfaceAccesses accesses_;
    std::vector<BuiltInItem>& built_ins_;
    std::vector<Level> levels_;
    size_t steps_ = 0;
};

}  // namespace

const Decoration* InterfaceItem::decoration(const Module& module, spv::Decoration kind) const {
    const Decoration* own = member != kNoMember ? module.decoration(block, kind, member) : nullptr;
    return own != nullptr ? own : module.decoration(variable, kind);
}

std::optional<uint32_t> InterfaceItem::value_of(const Module& module, spv::Decoration kind) const {
    const Decoration* found = decoration(module, kind);
    return found != nullptr ? std::optional(found->value()) : std::nullopt;
}

std::span<const Slot> UserInterface::at(uint32_t location) const {
    const auto found = std::ranges::equal_range(slots, location, {}, &Slot::location);
    return {found.begin(), found.end()};
}

Interface::Interface(const Shader& shader) {
    Builder builder(shader, built_ins_);
    for (const Variable& variable : shader.variables()) {
        if (variable.storage == spv::StorageClass::Input) {
            builder.add_variable(variable, inputs_);
        } else if (variable.storage == spv::StorageClass::Output) {
            builder.add_variable(variable, outputs_);
        }
    }
    builder.add_slots(inputs_);
    builder.add_slots(outputs_);
}

const BuiltInItem* Interface::built_in(spv::BuiltIn which, spv::StorageClass storage) const {
    const auto found = std::ranges::find_if(
        built_ins_, [&](const BuiltInItem& item) { return item.built_in == which && item.storage == storage; });
    return found != built_ins_.end() ? &*found : nullptr;
}

bool Interface::reads(spv::BuiltIn which) const {
    const BuiltInItem* item = built_in(which, spv::StorageClass::Input);
    return item != nullptr && item->is_used;
}

bool Interface::writes(spv::BuiltIn which) const {
    const BuiltInItem* item = built_in(which, spv::StorageClass::Output);
    return item != nullptr && item->is_written;
}

}  // namespace shadervet::spirv
