#include "model/pipeline/graphics/library.h"

namespace shadervet {
namespace {

using Info = VkGraphicsPipelineCreateInfo;

// Lets the array be copied, unless its count exceeds the limit. That was reported, and the array may be shorter.
template <class Owner, class Element>
void keep_array(const std::optional<Located<Owner>>& owner, const Element* Owner::* member, uint32_t limit,
                StructCopies& copies) {
    if (const auto elements = owner ? owner->each(member) : LocatedArray<Element>(); elements.size() <= limit) {
        copies.allow(elements.values());
    }
}

void keep_color_arrays(const GraphicsState& state, uint32_t limit, StructCopies& copies) {
    using RenderingInfo = VkPipelineRenderingCreateInfo;
    using Locations = VkRenderingAttachmentLocationInfo;
    using ColorWrite = VkPipelineColorWriteCreateInfoEXT;
    if (state.has_rendering_formats) {
        keep_array(state.chained<RenderingInfo>(), &RenderingInfo::pColorAttachmentFormats, limit, copies);
#ifdef VK_EXT_custom_resolve
        using Resolve = VkCustomResolveCreateInfoEXT;
        keep_array(state.chained<Resolve>(), &Resolve::pColorAttachmentFormats, limit, copies);
#endif
    }
    keep_array(state.chained<Locations>(), &Locations::pColorAttachmentLocations, limit, copies);
    keep_array(state.chained<ColorWrite>(state.color_blend), &ColorWrite::pColorWriteEnables, limit, copies);
    if (state.has_static_blend_attachments) {
        keep_array(state.color_blend, &VkPipelineColorBlendStateCreateInfo::pAttachments, limit, copies);
    }
}

}  // namespace

LibraryPart::LibraryPart(const GraphicsState& state, const VkPhysicalDeviceLimits& limits) : summary_(state) {
    // No device limit bounds this count directly, but real sample location grids are far smaller.
    constexpr uint32_t kMaxSampleLocations = 4096;
    keep_color_arrays(state, limits.maxColorAttachments, copies_);
    keep_array(state.vertex_input, &VkPipelineVertexInputStateCreateInfo::pVertexAttributeDescriptions,
               limits.maxVertexInputAttributes, copies_);
    keep_array(state.sample_locations(), &VkSampleLocationsInfoEXT::pSampleLocations, kMaxSampleLocations, copies_);
    copies_.allow(state.sample_mask());
    const auto copy_of = [&](const auto& live) { return live ? copies_.copy(**live) : nullptr; };
    Info* info = copies_.copy(*state.info);
    info->pVertexInputState = copy_of(state.vertex_input);
    info->pInputAssemblyState = copy_of(state.input_assembly);
    info->pTessellationState = copy_of(state.tessellation);
    info->pViewportState = copy_of(state.viewport);
    info->pRasterizationState = copy_of(state.rasterization);
    info->pMultisampleState = copy_of(state.multisample);
    info->pDepthStencilState = copy_of(state.depth_stencil);
    info->pColorBlendState = copy_of(state.color_blend);
    info_ = info;
}

GraphicsState LibraryPart::view(const FieldPath& path) const {
    const Located<Info> info(*info_, path);
    return {info, summary_, Attachments::of(info, summary_)};
}

std::shared_ptr<const GraphicsLibrary> GraphicsLibrary::of(const GraphicsCreation& creation,
                                                           const VkPhysicalDeviceLimits& limits) {
    if (!creation.is_library() || creation.has_unknown_library()) {
        return nullptr;
    }
    auto library = std::make_shared<GraphicsLibrary>();
    Subsets held = creation.own.declared;
    if (held != 0) {
        library->parts.push_back(std::make_shared<const LibraryPart>(creation.own, limits));
    }
    for (const LinkedLibrary& linked : creation.libraries) {
        for (const auto& part : linked.pipeline->graphics_library->parts) {
            if ((part->declared() & ~held) != 0) {
                held |= part->declared();
                library->parts.push_back(part);
            }
        }
    }
    return library;
}

}  // namespace shadervet
