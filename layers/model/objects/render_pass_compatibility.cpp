// Implements the specification's "Render Pass Compatibility" by comparing flags, subpasses, dependencies and view
// masks. It stops at the first difference. Resolve attachments are ignored if there is only one subpass.
#include <algorithm>

#include "findings/format.h"
#include "model/objects/render_pass.h"

namespace shadervet {
namespace {

using Difference = std::optional<std::string>;
using Uses = std::span<const AttachmentUse>;

std::string use_text(const AttachmentUse& use) {
    if (!use.is_used()) {
        return "VK_ATTACHMENT_UNUSED";
    }
    return format_text("{} with {}", use.format, use.samples) +
           (use.flags != 0 ? " and " + flags_text(EnumId::VkAttachmentDescriptionFlagBits, use.flags) : "");
}

bool are_compatible(const AttachmentUse& one, const AttachmentUse& other) {
    return one.is_used() == other.is_used() && one.format == other.format && one.samples == other.samples &&
           one.flags == other.flags;
}

struct Role {
    const char* name;
    Uses one;
    Uses other;
    bool is_resolve = false;
};

// The shorter array counts as padded with unused references.
Difference difference(const Role& role) {
    for (size_t index = 0; index < std::max(role.one.size(), role.other.size()); ++index) {
        const AttachmentUse one = index < role.one.size() ? role.one[index] : AttachmentUse{};
        const AttachmentUse other = index < role.other.size() ? role.other[index] : AttachmentUse{};
        if (!are_compatible(one, other)) {
            return format_text("{} attachment {} as {} against {}", role.name, index, use_text(one), use_text(other));
        }
    }
    return std::nullopt;
}

Difference difference(const Subpass& one, const Subpass& other, bool ignores_resolves) {
    if (one.view_mask != other.view_mask) {
        return format_text("view mask {:#x} against {:#x}", one.view_mask, other.view_mask);
    }
    if (one.flags != other.flags) {
        return format_text("flags {} against {}", flags_text(EnumId::VkSubpassDescriptionFlagBits, one.flags),
                           flags_text(EnumId::VkSubpassDescriptionFlagBits, other.flags));
    }
    for (const Role& role : {
             Role{"color", one.colors, other.colors},
             Role{"input", one.inputs, other.inputs},
             Role{"depth/stencil", {&one.depth_stencil, 1}, {&other.depth_stencil, 1}},
             Role{"shading rate", {&one.shading_rate, 1}, {&other.shading_rate, 1}},
             Role{"resolve", one.resolves, other.resolves, true},
             Role{"depth/stencil resolve", {&one.depth_stencil_resolve, 1}, {&other.depth_stencil_resolve, 1}, true},
         }) {
        if (Difference found = role.is_resolve && ignores_resolves ? std::nullopt : difference(role)) {
            return found;
        }
    }
    return std::nullopt;
}

Difference difference(const SubpassDependency& one, const SubpassDependency& other) {
    Difference found;
    const auto compare = [&](const char* name, auto SubpassDependency::* member, bool is_mask) {
        const auto text = [&](auto value) { return is_mask ? format_text("{:#x}", value) : std::to_string(value); };
        if (!found && one.*member != other.*member) {
            found = format_text("{} {} against {}", name, text(one.*member), text(other.*member));
        }
    };
    compare("srcSubpass", &SubpassDependency::source, false);
    compare("dstSubpass", &SubpassDependency::destination, false);
    compare("srcStageMask", &SubpassDependency::source_stages, true);
    compare("dstStageMask", &SubpassDependency::destination_stages, true);
    compare("srcAccessMask", &SubpassDependency::source_access, true);
    compare("dstAccessMask", &SubpassDependency::destination_access, true);
    compare("dependencyFlags", &SubpassDependency::flags, true);
    compare("viewOffset", &SubpassDependency::view_offset, false);
    return found;
}

std::string masks_text(std::span<const uint32_t> masks) {
    std::vector<std::string> items;
    for (const uint32_t mask : masks) {
        items.push_back(format_text("{:#x}", mask));
    }
    return items.empty() ? "none" : listing(items, "and");
}

}  // namespace

std::optional<std::string> incompatibility(const RenderPass& one, const RenderPass& other) {
    if (one.flags != other.flags) {
        return format_text("their flags are {} against {}", flags_text(EnumId::VkRenderPassCreateFlagBits, one.flags),
                           flags_text(EnumId::VkRenderPassCreateFlagBits, other.flags));
    }
    if (one.subpasses.size() != other.subpasses.size()) {
        return format_text("their subpass counts are {} against {}", one.subpasses.size(), other.subpasses.size());
    }
    for (size_t index = 0; index < one.subpasses.size(); ++index) {
        if (Difference found = difference(one.subpasses[index], other.subpasses[index], one.subpasses.size() == 1)) {
            return format_text("subpass {} has {}", index, *found);
        }
    }
    if (!are_compatible(one.density_map, other.density_map)) {
        return format_text("their fragment density maps are {} against {}", use_text(one.density_map),
                           use_text(other.density_map));
    }
    if (one.dependencies.size() != other.dependencies.size()) {
        return format_text("their dependency counts are {} against {}", one.dependencies.size(),
                           other.dependencies.size());
    }
    for (size_t index = 0; index < one.dependencies.size(); ++index) {
        if (Difference found = difference(one.dependencies[index], other.dependencies[index])) {
            return format_text("dependency {} has {}", index, *found);
        }
    }
    if (one.correlation_masks != other.correlation_masks) {
        return format_text("their correlated view masks are {} against {}", masks_text(one.correlation_masks),
                           masks_text(other.correlation_masks));
    }
    return std::nullopt;
}

}  // namespace shadervet
