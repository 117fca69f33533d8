#include "model/graphics/library.h"

namespace shadervet {
namespace {

using Info = VkGraphicsPipelineCreateInfo;

template <class Owner, class Element>
void keep_array(const std::optional<Located<Owner>>& owner, const Element* Owner::* member, StructCopies& copies) {
    if (owner) {
        copies.allow(owner->each(member).values());
    }
}

void keep_rendering_arrays(const GraphicsState& state, StructCopies& copies) {
    using Rendering = VkPipelineRenderingCreateInfo;
    using Locations = VkRenderingAttachmentLocationInfo;
    using Indices = VkRenderingInputAttachmentIndexInfo;
    if (state.has_rendering_formats) {
        keep_array(state.chained<Rendering>(), &Rendering::pColorAttachmentFormats, copies);
#ifdef VK_EXT_custom_resolve
        using Resolve = VkCustomResolveCreateInfoEXT;
        keep_array(state.chained<Resolve>(), &Resolve::pColorAttachmentFormats, copies);
#endif
    }
    keep_array(state.chained<Locations>(), &Locations::pColorAttachmentLocations, copies);
    if (const auto indices = state.chained<Indices>()) {
        keep_array(indices, &Indices::pColorAttachmentInputIndices, copies);
        copies.allow(std::span((*indices)->pDepthInputAttachmentIndex, (*indices)->pDepthInputAttachmentIndex ? 1 : 0));
        copies.allow(
            std::span((*indices)->pStencilInputAttachmentIndex, (*indices)->pStencilInputAttachmentIndex ? 1 : 0));
    }
}

void keep_state_arrays(const GraphicsState& state, StructCopies& copies) {
    using VertexInput = VkPipelineVertexInputStateCreateInfo;
    using ColorWrite = VkPipelineColorWriteCreateInfoEXT;
    keep_array(state.vertex_input, &VertexInput::pVertexAttributeDescriptions, copies);
    keep_array(state.sample_locations(), &VkSampleLocationsInfoEXT::pSampleLocations, copies);
    keep_array(state.chained<ColorWrite>(state.color_blend), &ColorWrite::pColorWriteEnables, copies);
    copies.allow(state.sample_mask());
    copies.allow(state.blend_attachments().values());
}

}  // namespace

LibraryPart::LibraryPart(const GraphicsState& state) : outline_(state) {
    keep_rendering_arrays(state, copies_);
    keep_state_arrays(state, copies_);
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
    return {info, outline_, Attachments::of(info, outline_)};
}

std::shared_ptr<const GraphicsLibrary> GraphicsLibrary::of(const GraphicsCreation& creation) {
    if (!creation.is_library() || creation.has_unknown_library()) {
        return nullptr;
    }
    auto library = std::make_shared<GraphicsLibrary>();
    Subsets held = creation.own.declared;
    if (held != 0) {
        library->parts.push_back(std::make_shared<const LibraryPart>(creation.own));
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
