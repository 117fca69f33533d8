// A shader's inputs and outputs: `shader.fact<spirv::Interface>()`.
#pragma once

#include <optional>
#include <vector>

#include "spirv/specialize/shader.h"

namespace shadervet::spirv {

// An Input or Output variable or, if the variable is a block or struct, one of its top-level members.
struct InterfaceItem {
    Id variable = 0;
    uint32_t member = kNoMember;
    Id block = 0;  // The struct type that has the member.
    Id type = 0;   // Of the variable or member, without the array over vertices or primitives.
    spv::StorageClass storage{};
    bool is_arrayed = false;  // The variable is an array over vertices or primitives.
    bool is_patch = false;
    bool is_per_primitive = false;
    bool is_used = false;     // The entry point uses the variable, or accesses this very member.
    bool is_written = false;  // Any part, on any path, or by an initializer.

    // The member's own decoration, or else the variable's.
    const Decoration* decoration(const Module& module, spv::Decoration kind) const;
    // Its first operand.
    std::optional<uint32_t> value_of(const Module& module, spv::Decoration kind) const;
};

struct BuiltInItem : InterfaceItem {
    spv::BuiltIn built_in{};
};

struct UserItem : InterfaceItem {
    std::optional<uint64_t> location;        // Nothing after a member whose size is unknown.
    std::optional<uint64_t> location_count;  // Nothing if an array's length has no value. It saturates.
    uint32_t component = 0;
    uint32_t index = 0;  // The Index decoration of a fragment output.
};

// What one scalar, vector or matrix column occupies of one Location. A 64-bit vector of three or four has two slots.
struct Slot {
    uint32_t location = 0;
    uint32_t component = 0;
    uint32_t component_count = 0;  // In 32-bit Components: two for each 64-bit value, one for any other.
    uint32_t index = 0;            // The Index decoration of a fragment output.
    Scalar scalar;                 // A zero of the scalar type. A device address counts as a 64-bit unsigned integer.
    Id scalar_type = 0;
    Id type = 0;                   // The whole scalar or vector.
    bool is_continuation = false;  // The second slot of a 64-bit vector.
    bool is_written = false;       // A write with an index that is no constant counts for every element.
    const UserItem* item = nullptr;

    uint32_t component_mask() const { return ((1U << component_count) - 1) << component; }
};

// The user-defined variables of one direction.
struct UserInterface {
    // Far above any device's limits. Slots end there, whatever the lengths of the arrays.
    static constexpr uint32_t kLocationBound = 1024;

    std::vector<UserItem> items;  // By variable and member.
    std::vector<Slot> slots;      // By Location, Index and Component.
    // False if slots are left out, being of unknown place or beyond the bounds. An empty Location then proves nothing.
    bool is_complete = true;

    std::span<const Slot> at(uint32_t location) const;
};

class Interface {
  public:
    explicit Interface(const Shader& shader);
    // Slots point to items.
    Interface(const Interface&) = delete;
    Interface& operator=(const Interface&) = delete;

    const UserInterface& inputs() const { return inputs_; }
    const UserInterface& outputs() const { return outputs_; }

    // All that are declared, used or not, by variable and member.
    std::span<const BuiltInItem> built_ins() const { return built_ins_; }
    // Null if it is not declared.
    const BuiltInItem* built_in(spv::BuiltIn which, spv::StorageClass storage) const;
    bool reads(spv::BuiltIn which) const;  // As an input.
    bool writes(spv::BuiltIn which) const;

  private:
    UserInterface inputs_;
    UserInterface outputs_;
    std::vector<BuiltInItem> built_ins_;
};

}  // namespace shadervet::spirv
