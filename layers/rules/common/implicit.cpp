// Checks implicit valid usage by walking the application's structs with the generated reflection tables.
//
// It visits sType, the pNext chain and each member, and follows pointers that the registry requires to be valid. It
// stops at a pNext chain that loops or exceeds max_chain_length. Fields that later rules must not read are marked
// unusable.
#include "rules/common/implicit.h"

#include <algorithm>
#include <cstring>

#include "findings/own_ids.h"
#include "rules/common/allocation.h"
#include "rules/common/limits.h"

namespace shadervet {
namespace {

const void* read_pointer(const std::byte* address) {
    const void* pointer = nullptr;
    std::memcpy(static_cast<void*>(&pointer), address, sizeof(pointer));
    return pointer;
}

bool carries_shader_code(VkStructureType type) {
    return type == VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO ||
           type == VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_MODULE_IDENTIFIER_CREATE_INFO_EXT;
}

// One member of a struct in the application's memory.
struct Field {
    const std::byte* owner;
    const StructInfo& owner_info;
    const MemberInfo& info;
    FieldPath path;

    const std::byte* address() const { return owner + info.offset; }
};

// Whether the array's elements have no implicit rules. Such an array is skipped, so that a huge, wrong count does not
// take time.
bool has_no_rules(const MemberInfo& array) {
    const auto is_plain = [](const MemberInfo& member) {
        return member.kind == MemberKind::Plain && member.shape == MemberShape::Value && !member.array_length;
    };
    return array.kind == MemberKind::Plain ||
           (array.kind == MemberKind::Struct && std::ranges::all_of(info_of(array.structure).members, is_plain));
}

// NOLINTBEGIN(misc-no-recursion): it follows the registry's types, none of which contains itself.
class StructWalker {
  public:
    StructWalker(StructId root, const Ignored& ignored, const Context& context, Findings& findings)
        : root_(root), ignored_(ignored), context_(context), findings_(findings) {}

    void check_struct(const void* value, StructId type, const FieldPath& path) {
        const StructInfo& info = info_of(type);
        if (info.type != VK_STRUCTURE_TYPE_MAX_ENUM) {
            const auto& header = *static_cast<const VkBaseInStructure*>(value);
            if (header.sType != info.type && info.wrong_type) {
                findings_.error(info.wrong_type, path.member(type, 0), "is {}, but must be {}.", header.sType,
                                info.type);
            }
            check_chain(header.pNext, type, path);
        }
        check_members(static_cast<const std::byte*>(value), type, path);
        if (type == StructId::VkAllocationCallbacks) {
            check_allocation_callbacks(Located(*static_cast<const VkAllocationCallbacks*>(value), path), findings_);
        }
    }

  private:
    void check_chain(const void* first, StructId owner, const FieldPath& path) {
        if (first == nullptr) {
            return;
        }
        const StructInfo& info = info_of(owner);
        const FieldPath chain_path = path.member(owner, 1);
        if (Chain(first).is_endless()) {
            refuse_endless_chain(chain_path, findings_);
            findings_.mark_unusable(path);
            return;
        }
        const uint32_t limit = context_.code.limits().max_chain_length;
        uint64_t length = 0;
        std::vector<StructId> seen;
        for (const VkBaseInStructure& link : Chain(first)) {
            if (++length > limit) {
                report_exceeded_limit({"max_chain_length", limit, format_text("leads to more than {} structs", limit)},
                                      "The types and members of the later ones are not checked.", chain_path,
                                      findings_);
                return;
            }
            const StructId extender = extender_of(info, link.sType);
            if (extender == StructId::None) {
                report_unexpected_struct(link.sType, owner, chain_path);
                continue;
            }
            const StructInfo& link_info = info_of(extender);
            const auto earlier = std::ranges::count(seen, extender);
            seen.push_back(extender);
            if (earlier == 1 && !link_info.allows_duplicates && info.duplicate_in_chain) {
                findings_.error(info.duplicate_in_chain, chain_path, "holds more than one {}.", link_info.name);
            }
            if (earlier == 0 && !context_.device.has(link_info.providers) && chain_rule(owner)) {
                findings_.error(chain_rule(owner), chain_path, "holds a {}, which needs {}.", link_info.name,
                                to_text(link_info.providers));
            }
            if ((earlier == 0 || link_info.allows_duplicates) && !is_ignored(link.sType)) {
                check_members(reinterpret_cast<const std::byte*>(&link), extender, path.chained(extender));
            }
        }
    }

    // VkShaderModuleCreateInfo can itself be part of a stage's pNext chain, so the VUID for its own chain belongs to
    // vkCreateShaderModule.
    MessageId chain_rule(StructId owner) const {
        return root_ == StructId::vkCreateShaderModule ? vuid::vkCreateShaderModule_pCreateInfo_06904
                                                       : info_of(owner).wrong_chain;
    }

    void report_unexpected_struct(VkStructureType type, StructId owner, const FieldPath& path) {
        if (info_of(EnumId::VkStructureType).find(static_cast<uint32_t>(type)) == nullptr) {
            findings_.warning(own_id::kUnknownStruct, path,
                              "holds a struct with sType {}, which Vulkan {} does not define. It goes to the driver "
                              "unchecked.",
                              type, registry_version());
        } else if (chain_rule(owner)) {
            findings_.error(chain_rule(owner), path, "holds a struct with sType {}, which cannot extend {}.", type,
                            info_of(owner).name);
        }
    }

    bool is_ignored(VkStructureType type) const {
        return (ignored_.shader_code && carries_shader_code(type)) ||
               std::ranges::find(ignored_.chained_structs, type) != ignored_.chained_structs.end();
    }

    void check_members(const std::byte* value, StructId type, const FieldPath& path) {
        const StructInfo& info = info_of(type);
        for (size_t index = 0; index < info.members.size(); ++index) {
            check_field({value, info, info.members[index], path.member(type, static_cast<uint8_t>(index))});
        }
    }

    void check_field(const Field& field) {
        const MemberInfo& member = field.info;
        if (member.array_length) {
            check_count(field);
        } else if (member.shape != MemberShape::Value) {
            check_pointer(field);
        } else if (member.kind == MemberKind::Struct && info_of(member.structure).is_union) {
            check_union(field);
        } else {
            check_element(field, field.address(), field.path, member.optional);
        }
    }

    void check_count(const Field& count) {
        if (read_integer(count.address(), count.info.size) != 0) {
            return;
        }
        // If all arrays that use this count are optional, a count of zero is an error only when one of them is given.
        const auto index = &count.info - count.owner_info.members.data();
        const bool is_needed = std::ranges::any_of(count.owner_info.members, [&](const MemberInfo& array) {
            return array.length_or_selector == index &&
                   (!array.optional || read_pointer(count.owner + array.offset) != nullptr);
        });
        if (is_needed) {
            findings_.error(count.info.array_length, count.path, "is 0, but must be at least 1.");
            findings_.mark_unusable(count.path);
        }
    }

    void check_pointer(const Field& field) {
        const MemberInfo& member = field.info;
        if (!member.parameter) {
            return;
        }
        const auto* target = static_cast<const std::byte*>(read_pointer(field.address()));
        const bool is_counted = member.shape != MemberShape::Pointer;
        if (target == nullptr && member.optional) {
            return;
        }
        const uint64_t count = is_counted ? length_or_selector_value(field.owner, field.owner_info, member) : 1;
        if (target == nullptr) {
            if (count != 0) {
                report_null(field, is_counted, count);
            }
            return;
        }
        if (member.shape == MemberShape::Bytes || member.is_output || has_no_rules(member) ||
            std::string_view(member.name) == "pCreateInfos") {
            return;
        }
        for (uint64_t index = 0; index < count; ++index) {
            check_element(field, target + index * member.size, is_counted ? field.path.element(index) : field.path,
                          member.elements_optional);
        }
    }

    void report_null(const Field& field, bool is_counted, uint64_t count) {
        if (is_counted) {
            findings_.error(field.info.parameter, field.path, "is NULL, but {} is {}.",
                            field.owner_info.members[field.info.length_or_selector].name, count);
        } else {
            findings_.error(field.info.parameter, field.path, "is NULL.");
        }
        findings_.mark_unusable(field.path);
    }

    void check_union(const Field& field) {
        const StructInfo& info = info_of(field.info.structure);
        const uint64_t selector = length_or_selector_value(field.owner, field.owner_info, field.info);
        const auto selected = std::ranges::find(info.members, static_cast<int32_t>(selector), &MemberInfo::selection);
        if (field.info.length_or_selector >= 0 && selected != info.members.end()) {
            const auto index = static_cast<uint8_t>(selected - info.members.begin());
            check_field({field.address(), info, *selected, field.path.member(field.info.structure, index)});
        }
    }

    void check_element(const Field& field, const std::byte* value, const FieldPath& path, bool may_be_zero) {
        const MemberInfo& member = field.info;
        if (member.kind == MemberKind::Flags) {
            check_flags_field(member, read_integer(value, member.size), path);
        } else if (!member.parameter) {
            return;
        } else if (member.kind == MemberKind::Struct) {
            check_struct(value, member.structure, path);
        } else if (member.kind == MemberKind::String) {
            check_string(member, reinterpret_cast<const char*>(value), path);
        } else if (member.kind == MemberKind::Enum || member.kind == MemberKind::Handle) {
            check_enum_or_handle(field, read_integer(value, member.size), path, may_be_zero);
        }
    }

    void check_enum_or_handle(const Field& field, uint64_t value, const FieldPath& path, bool may_be_zero) {
        const MemberInfo& member = field.info;
        if (value == 0 && may_be_zero) {
            return;
        }
        if (member.kind == MemberKind::Enum) {
            check_enum(member.enumeration, static_cast<uint32_t>(value), path, member.parameter, context_.device,
                       findings_);
        } else if (!ignored_.shader_code || member.object_type != VK_OBJECT_TYPE_SHADER_MODULE) {
            check_handle({member.object_type, value}, path, member.parameter,
                         member.parent ? member.parent : field.owner_info.common_parent, context_, findings_);
        }
    }

    void check_flags_field(const MemberInfo& member, uint64_t flags, const FieldPath& path) {
        if (flags == 0) {
            if (member.required_bitmask) {
                findings_.error(member.required_bitmask, path, "is 0, but needs at least one bit.");
            }
        } else if (const MessageId rule = member.zero_bitmask ? member.zero_bitmask : member.parameter) {
            check_flags(member.enumeration, flags, path, rule, context_.device, findings_);
        }
    }

    void check_string(const MemberInfo& member, const char* text, const FieldPath& path) {
        if (!is_utf8(text)) {
            findings_.error(member.parameter, path, "is {}, which is not UTF-8.", quote(text));
            findings_.mark_unusable(path);
        }
    }

    StructId root_;
    const Ignored& ignored_;
    const Context& context_;
    Findings& findings_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

void check_implicit(const void* value, StructId type, const FieldPath& path, const Ignored& ignored,
                    const Context& context, Findings& findings) {
    if (info_of(type).needs_queue && !context.device.has_queues) {
        findings.error(info_of(type).needs_queue, path.member(type, 0), "was created with no queue.");
    }
    StructWalker(type, ignored, context, findings).check_struct(value, type, path);
}

}  // namespace shadervet
