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
    Id type = 0;   // The variable's or member's type, without the array over vertices or primitives.
    spv::StorageClass storage{};
    bool is_arrayed = false;  // The variable is an array over vertices or primitives.
    bool is_patch = false;
    bool is_per_primitive = false;
    bool is_used = false;     // The entry point uses the variable or, for a member, that member.
    bool is_written = false;  // Some part is written on some path, or there is an initializer.

    // The member's own decoration, or else the variable's.
    const Decoration* decoration(const Module& module, spv::Decoration kind) const;
    // The first operand of that decoration.
    std::optional<uint32_t> value_of(const Module& module, spv::Decoration kind) const;
};

struct BuiltInItem : InterfaceItem {
    spv::BuiltIn built_in{};
};

struct UserItem : InterfaceItem {
    std::optional<uint64_t> location;        // Unknown after a member whose size is unknown.
    std::optional<uint64_t> location_count;  // Unknown if an array's length is. It saturates.
    uint32_t component = 0;
    uint32_t index = 0;  // The Index decoration of a fragment output.
};

// The part of one Location that a scalar, vector or matrix column occupies. A 64-bit vector of three or four components
// has two slots.
struct Slot {
    uint32_t location = 0;
    uint32_t component = 0;
    uint32_t component_count = 0;  // In 32-bit Components: two for each 64-bit value, one for any other.
    uint32_t index = 0;            // The Index decoration of a fragment output.
    Scalar scalar;                 // A zero of the scalar type. A device address counts as a 64-bit unsigned integer.
    Id scalar_type = 0;
    Id type = 0;                   // The whole scalar or vector.
    bool is_continuation = false;  // The second slot of a 64-bit vector.
    bool is_written = false;       // A write with a dynamic index counts for every element.
    const UserItem* item = nullptr;

    uint32_t component_mask() const { return ((1U << component_count) - 1) << component; }
};

// The user-defined inputs, or the user-defined outputs, of a shader.
struct UserInterface {
    // No slots are made from this Location on, however long the arrays are. It is far above any device's limits.
    static constexpr uint32_t kLocationBound = 1024;

    std::vector<UserItem> items;  // Sorted by variable and member.
    std::vector<Slot> slots;      // Sorted by Location, Index and Component.
    // False if slots are missing because their Location is unknown or a bound was reached. A Location without slots may
    // then still be in use.
    bool is_complete = true;

    std::span<const Slot> at(uint32_t location) const;
};

class Interface {
  public:
    explicit Interface(const Shader& shader);
    // Not copyable, because slots point to items.
    Interface(const Interface&) = delete;
    Interface& operator=(const Interface&) = delete;

    const UserInterface& inputs() const { return inputs_; }
    const UserInterface& outputs() const { return outputs_; }

    // All declared built-ins, used or not, sorted by variable and member.
    std::span<const BuiltInItem> built_ins() const { return built_ins_; }
    // Null if it is not declared.
    const BuiltInItem* built_in(spv::BuiltIn which, spv::StorageClass storage) const;
    bool reads(spv::BuiltIn which) const;  // Whether it is used as an input.
    bool writes(spv::BuiltIn which) const;

  private:
    UserInterface inputs_;
    UserInterface outputs_;
    std::vector<BuiltInItem> built_ins_;
};

}  // namespace shadervet::spirv
