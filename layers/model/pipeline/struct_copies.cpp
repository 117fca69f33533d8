#include "model/pipeline/struct_copies.h"

#include <algorithm>
#include <bitset>
#include <cstring>

#include "registry/chain.h"

namespace shadervet {

void* StructCopies::copy_with_chain(const void* value, StructId type) {
    auto* head = static_cast<VkBaseOutStructure*>(copy_struct(value, type));
    std::bitset<static_cast<size_t>(StructId::None)> is_copied;
    VkBaseOutStructure* last = head;
    for (const VkBaseInStructure& link : Chain(static_cast<const VkBaseInStructure*>(value)->pNext)) {
        const StructId extender = extender_of(info_of(type), link.sType);
        if (extender != StructId::None && info_of(extender).size != 0 && !is_copied[static_cast<size_t>(extender)]) {
            is_copied.set(static_cast<size_t>(extender));
            last = last->pNext = static_cast<VkBaseOutStructure*>(copy_struct(&link, extender));
        }
    }
    return head;
}

void* StructCopies::copy_struct(const void* value, StructId type) {
    const StructInfo& info = info_of(type);
    std::byte* copied = copy_bytes(value, info.size);
    replace_pointers(copied, info);
    return copied;
}

// NOLINTNEXTLINE(misc-no-recursion): it follows the registry's types, none of which contains itself.
void StructCopies::replace_pointers(std::byte* copied, const StructInfo& info) {
    for (const MemberInfo& member : info.members) {
        if (member.shape == MemberShape::Value) {
            if (member.kind == MemberKind::Struct) {
                replace_pointers(copied + member.offset, info_of(member.structure));
            }
            continue;
        }
        const void* pointer = nullptr;
        std::memcpy(static_cast<void*>(&pointer), copied + member.offset, sizeof(pointer));
        // Members may share one array, and count it differently.
        const uint64_t needed = member.shape == MemberShape::Array ? length_or_selector_value(copied, info, member) : 1;
        const auto array = std::ranges::find_if(allowed_, [&](const Array& allowed) {
            return allowed.first == pointer && allowed.element_size == member.size && allowed.count >= needed;
        });
        pointer = array != allowed_.end() ? copy_bytes(pointer, array->element_size * array->count) : nullptr;
        std::memcpy(copied + member.offset, static_cast<const void*>(&pointer), sizeof(pointer));
    }
}

std::byte* StructCopies::copy_bytes(const void* first, size_t size) {
    const auto* bytes = static_cast<const std::byte*>(first);
    return blocks_.emplace_back(bytes, bytes + size).data();
}

}  // namespace shadervet
