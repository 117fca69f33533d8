// Walks create infos by the registry's reflection tables, and copies only the structs on the way to a validation cache
// struct. A chained struct of unknown type cannot be copied, so the chain after it is left as it is.
#include "chassis/hooks/cache_struct_removal.h"

#include <algorithm>
#include <cstring>

#include "registry/chain.h"

namespace shadervet {
namespace {

constexpr size_t kNextOffset = offsetof(VkBaseInStructure, pNext);

bool leads_to_code(const MemberInfo& member) {
    return member.structure == StructId::VkPipelineShaderStageCreateInfo ||
           member.structure == StructId::VkGraphicsShaderGroupCreateInfoNV;
}

StructId type_of_link(const VkBaseInStructure& link, StructId owner) {
    const StructId type = extender_of(info_of(owner), link.sType);
    return type != StructId::None && info_of(type).size != 0 ? type : StructId::None;
}

// Writes into a copy of `original`, which is made on the first write.
void overwrite(std::vector<std::byte>& copy, const void* original, size_t size, size_t offset, const void* bytes,
               size_t count) {
    if (copy.empty()) {
        copy.assign(static_cast<const std::byte*>(original), static_cast<const std::byte*>(original) + size);
    }
    std::memcpy(&copy[offset], bytes, count);
}

}  // namespace

const void* CacheStructRemoval::apply(const void* first, size_t count, StructId type,
                                      const Pipelines& described) noexcept {
    try {
        return from_array(first, count, type, described);
    } catch (...) {
        return first;
    }
}

// NOLINTBEGIN(misc-no-recursion): it follows the registry's types, none of which contains itself.
const void* CacheStructRemoval::from_array(const void* first, size_t count, StructId type, const Pipelines& described) {
    const size_t size = info_of(type).size;
    Bytes copy;
    for (size_t index = 0; first != nullptr && index < count; ++index) {
        if (index < described.size() && !described[index]->has_live_stages) {
            continue;
        }
        if (const Bytes element = from_struct(static_cast<const std::byte*>(first) + index * size, type, false);
            !element.empty()) {
            overwrite(copy, first, count * size, index * size, element.data(), size);
        }
    }
    return copy.empty() ? first : keep(std::move(copy));
}

const void* CacheStructRemoval::from_chain(const void* first, StructId owner) {
    std::vector<const VkBaseInStructure*> links;
    for (const VkBaseInStructure& link : Chain(first)) {
        links.push_back(&link);
    }
    // Walk backwards, because a struct must be copied too if the one after it has changed.
    const void* rest = nullptr;
    std::ranges::reverse(links);
    for (const VkBaseInStructure* link : links) {
        const StructId type = type_of_link(*link, owner);
        if (type == StructId::VkShaderModuleValidationCacheCreateInfoEXT) {
            continue;
        }
        // A struct of unknown size cannot be copied, so it keeps the chain that follows it.
        Bytes copy = type != StructId::None ? from_struct(link, type, true) : Bytes();
        if (type != StructId::None && rest != link->pNext) {
            overwrite(copy, link, info_of(type).size, kNextOffset, static_cast<const void*>(&rest), sizeof(rest));
        }
        rest = copy.empty() ? static_cast<const void*>(link) : keep(std::move(copy));
    }
    return rest;
}

// Returns a modified copy, or no bytes if the struct needs no change.
CacheStructRemoval::Bytes CacheStructRemoval::from_struct(const void* value, StructId type, bool is_link) {
    const StructInfo& info = info_of(type);
    Bytes copy;
    const auto redirect = [&](size_t offset, auto replacement_of) {
        const void* target = *reinterpret_cast<const void* const*>(static_cast<const std::byte*>(value) + offset);
        if (const void* replacement = replacement_of(target); replacement != target) {
            overwrite(copy, value, info.size, offset, static_cast<const void*>(&replacement), sizeof(replacement));
        }
    };
    if (!is_link) {
        redirect(kNextOffset, [&](const void* chain) { return from_chain(chain, type); });
    }
    for (const MemberInfo& member : info.members) {
        if (!leads_to_code(member)) {
            continue;
        }
        if (member.shape == MemberShape::Array) {
            redirect(member.offset, [&](const void* first) {
                return from_array(first, governing_value(value, info, member), member.structure);
            });
        } else if (const Bytes inner =
                       from_struct(static_cast<const std::byte*>(value) + member.offset, member.structure, false);
                   !inner.empty()) {
            overwrite(copy, value, info.size, member.offset, inner.data(), inner.size());
        }
    }
    return copy;
}
// NOLINTEND(misc-no-recursion)

}  // namespace shadervet
