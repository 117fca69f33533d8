#include "registry/reflection.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cstring>

namespace shadervet {

const EnumValue* EnumInfo::find(uint64_t value) const {
    const auto found = std::ranges::lower_bound(values, value, {}, &EnumValue::value);
    return found != values.end() && found->value == value ? &*found : nullptr;
}

uint8_t member_index(StructId owner, size_t offset, StructId member_type) {
    const StructInfo& info = info_of(owner);
    const auto found = std::ranges::find_if(info.members, [&](const MemberInfo& member) {
        return member.offset == offset && (!info.is_union || member.structure == member_type);
    });
    return static_cast<uint8_t>(found - info.members.begin());
}

StructId extender_of(const StructInfo& owner, VkStructureType type) {
    const auto found = std::ranges::find(owner.extenders, type, [](StructId id) { return info_of(id).type; });
    return found != owner.extenders.end() ? *found : StructId::None;
}

uint64_t read_integer(const void* address, size_t size) {
    if (size == sizeof(uint32_t)) {
        uint32_t value = 0;
        std::memcpy(&value, address, sizeof(value));
        return value;
    }
    uint64_t value = 0;
    std::memcpy(&value, address, sizeof(value));
    return value;
}

uint64_t length_or_selector_value(const void* owner, const StructInfo& info, const MemberInfo& member) {
    if (member.length_or_selector < 0) {
        return 0;
    }
    const MemberInfo& length_or_selector = info.members[static_cast<size_t>(member.length_or_selector)];
    const void* address = static_cast<const std::byte*>(owner) + length_or_selector.offset;
    if (length_or_selector.shape == MemberShape::Pointer) {
        address = *static_cast<const void* const*>(address);
    }
    return address != nullptr ? read_integer(address, length_or_selector.size) : 0;
}

std::string enum_text(EnumId type, uint64_t value) {
    if (const EnumValue* known = info_of(type).find(value)) {
        return known->name;
    }
    return info_of(type).is_bitmask ? flags_text(type, value) : std::to_string(static_cast<int32_t>(value));
}

std::string flags_text(EnumId bits, uint64_t flags) {
    const EnumInfo& info = info_of(bits);
    if (const EnumValue* known = info.find(flags)) {
        return known->name;
    }
    std::string text;
    const auto append = [&](std::string_view name) { text.append(text.empty() ? "" : " | ").append(name); };
    uint64_t unnamed = 0;
    for (uint64_t rest = flags; rest != 0; rest &= rest - 1) {
        const uint64_t bit = uint64_t{1} << std::countr_zero(rest);
        if (const EnumValue* known = info.find(bit)) {
            append(known->name);
        } else {
            unnamed |= bit;
        }
    }
    if (unnamed != 0) {
        append(fmt::format("{:#x}", unnamed));
    }
    return text.empty() ? "0" : text;
}

}  // namespace shadervet
