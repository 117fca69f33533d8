// Descriptions of the Vulkan structs and enums in scope. A command's parameters count as a struct, call::<Command>.
#pragma once

#include <vulkan/vulkan.h>

#include <cstdint>
#include <span>
#include <string>

#include "generated/reflection.h"
#include "registry/message_id.h"
#include "registry/providers.h"

namespace shadervet {

enum class MemberShape : uint8_t {
    Value,
    Pointer,  // To one element, or to a string.
    Array,    // A pointer to as many elements as `length_or_selector` says.
    Bytes,    // A pointer to data whose size follows from `length_or_selector`.
};

enum class MemberKind : uint8_t { Plain, Enum, Flags, Handle, Struct, String };

struct MemberInfo {
    const char* name;
    uint16_t offset;
    uint16_t size;  // Of one element.
    MemberShape shape;
    MemberKind kind;
    EnumId enumeration = EnumId::None;
    VkObjectType object_type = VK_OBJECT_TYPE_UNKNOWN;
    StructId structure = StructId::None;
    int8_t length_or_selector;  // The member that holds this array's length or selects in this union; -1 if none.
    int32_t selection;          // In a union: the selector's value for this member.
    bool optional;
    bool elements_optional;
    bool is_output;
    // The VUIDs of implicit valid usage. Each is null if the specification has none.
    MessageId parameter;
    MessageId array_length;
    MessageId required_bitmask;
    MessageId zero_bitmask;
    MessageId parent;
};

struct StructInfo {
    const char* name;
    VkStructureType type;  // VK_STRUCTURE_TYPE_MAX_ENUM if it has no sType.
    uint16_t size;         // Zero for another platform's struct, which also has no members here.
    bool is_union;
    bool allows_duplicates;
    Providers providers;
    std::span<const MemberInfo> members;
    std::span<const StructId> extenders;
    MessageId wrong_type;
    MessageId wrong_chain;
    MessageId duplicate_in_chain;
    MessageId common_parent;
    MessageId needs_queue;
};

struct EnumValue {
    uint64_t value;
    const char* name;
    Providers providers;
};

struct EnumInfo {
    const char* name;
    bool is_bitmask;
    std::span<const EnumValue> values;  // In ascending order.

    const EnumValue* find(uint64_t value) const;
};

// NOLINTBEGIN(modernize-avoid-c-arrays): only the generated file knows the lengths.
extern const StructInfo kStructInfos[];
extern const EnumInfo kEnumInfos[];
// NOLINTEND(modernize-avoid-c-arrays)

inline const StructInfo& info_of(StructId id) { return kStructInfos[static_cast<size_t>(id)]; }
inline const EnumInfo& info_of(EnumId id) { return kEnumInfos[static_cast<size_t>(id)]; }

// The index of the member at `offset`. The member's own struct type tells the members of a union apart.
uint8_t member_index(StructId owner, size_t offset, StructId member_type);
// Returns the struct with this sType if it may extend `owner` through pNext, and otherwise None.
StructId extender_of(const StructInfo& owner, VkStructureType type);

// The value of an integer, enum or handle member, or of one element of an array.
uint64_t read_integer(const void* address, size_t size);
// The length of an array member, or the selector of a union member.
uint64_t length_or_selector_value(const void* owner, const StructInfo& info, const MemberInfo& member);

// The value's name, or its number if it has none.
std::string enum_text(EnumId type, uint64_t value);
// "VK_A_BIT | VK_B_BIT", or "0".
std::string flags_text(EnumId bits, uint64_t flags);

}  // namespace shadervet
