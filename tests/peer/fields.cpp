#include "peer/fields.h"

#include <algorithm>
#include <cstring>

namespace shadervet::test {
namespace {

const std::byte* pointer_at(const std::byte* address) {
    const std::byte* pointer = nullptr;
    std::memcpy(static_cast<void*>(&pointer), address, sizeof(pointer));
    return pointer;
}

bool is_length(const StructInfo& info, const std::byte* owner, const MemberInfo& member) {
    return std::ranges::any_of(info.members, [&](const MemberInfo& array) {
        return array.length_or_selector == &member - info.members.data() && array.shape != MemberShape::Value &&
               pointer_at(owner + array.offset) != nullptr;
    });
}

// NOLINTBEGIN(misc-no-recursion): it follows the types of the test's own create infos.
class FieldWalk {
  public:
    void visit_struct(const StructInfo& info, const std::byte* owner, const std::string& index, bool is_chained) {
        for (const MemberInfo& member : info.members) {
            const std::string_view name = member.name;
            // Another sType in a chain would name a struct larger than its storage.
            if (is_chained && (name == "sType" || name == "pNext")) {
                continue;
            }
            if (name == "pNext") {
                visit_chain(info, pointer_at(owner + member.offset), index);
            } else if (!member.is_output && member.kind != MemberKind::String) {
                visit_member(info, owner, member, index);
            }
        }
    }

    std::vector<Field> fields;

  private:
    void visit_chain(const StructInfo& head, const void* first, const std::string& index) {
        for (const auto* link = static_cast<const VkBaseInStructure*>(first); link != nullptr; link = link->pNext) {
            for (const StructId extender : head.extenders) {
                if (info_of(extender).type == link->sType) {
                    visit_struct(info_of(extender), reinterpret_cast<const std::byte*>(link), index, true);
                }
            }
        }
    }

    void visit_member(const StructInfo& info, const std::byte* owner, const MemberInfo& member,
                      const std::string& index) {
        const bool is_array = member.shape == MemberShape::Array;
        const std::byte* first =
            member.shape == MemberShape::Value ? owner + member.offset : pointer_at(owner + member.offset);
        if (first == nullptr || member.shape == MemberShape::Bytes) {
            return;
        }
        const uint64_t count = is_array ? length_or_selector_value(owner, info, member) : 1;
        for (uint64_t element = 0; element < count; ++element) {
            const std::byte* address = first + element * member.size;
            const std::string subscript = is_array ? "[" + std::to_string(element) + "]" : index;
            if (member.kind == MemberKind::Struct) {
                visit_struct(info_of(member.structure), address, subscript, false);
            } else if (member.size == sizeof(uint32_t) || member.size == sizeof(uint64_t)) {
                fields.push_back({info.name + subscript + "." + member.name, &member, const_cast<std::byte*>(address),
                                  is_length(info, owner, member)});
            }
        }
    }
};
// NOLINTEND(misc-no-recursion)

}  // namespace

std::vector<Field> fields_of(StructId type, const void* root) {
    FieldWalk walk;
    walk.visit_struct(info_of(type), static_cast<const std::byte*>(root), "", false);
    return walk.fields;
}

void FieldChange::swap() {
    const uint64_t previous = read_integer(field.address, field.member->size);
    const auto narrow = static_cast<uint32_t>(value);
    std::memcpy(field.address, field.member->size == sizeof(narrow) ? static_cast<const void*>(&narrow) : &value,
                field.member->size);
    value = previous;
}

}  // namespace shadervet::test
