#pragma once

#include "model/pipeline/graphics/attachments.h"

namespace shadervet {

// The live state of one create info: either this call's, or the copy that a linked library kept. A library's field
// paths start at its element, as in "pLibraries[1].pInputAssemblyState->topology". Valid during the call only.
struct GraphicsState : GraphicsSummary {
    template <class T>
    using IfLive = std::optional<Located<T>>;

    GraphicsState(const Located<VkGraphicsPipelineCreateInfo>& viewed, GraphicsSummary summary, Attachments attached);

    // Use this only for paths, handles and counts. Its pointers may dangle, so read state through the members below.
    Located<VkGraphicsPipelineCreateInfo> info;
    std::optional<size_t> library;  // The index in pLibraries. Unset for this call's own state.
    Attachments attachments;

    // Each is set if it is live and not null. A member that `dynamic` replaces may hold anything.
    IfLive<VkPipelineVertexInputStateCreateInfo> vertex_input;
    IfLive<VkPipelineInputAssemblyStateCreateInfo> input_assembly;
    IfLive<VkPipelineTessellationStateCreateInfo> tessellation;
    IfLive<VkPipelineViewportStateCreateInfo> viewport;
    IfLive<VkPipelineRasterizationStateCreateInfo> rasterization;
    IfLive<VkPipelineMultisampleStateCreateInfo> multisample;
    IfLive<VkPipelineDepthStencilStateCreateInfo> depth_stencil;
    IfLive<VkPipelineColorBlendStateCreateInfo> color_blend;

    // Finds a struct in the create info's chain, unless it is ignored. The caller must still skip members that dynamic
    // state replaces, and check array pointers that an explicit VUID covers.
    template <class Link>
    IfLive<Link> chained() const {
        return is_ignored(vku::GetSType<Link>()) ? std::nullopt : info.chained<Link>();
    }
    // The same in the chain of a state struct, as in `state.chained<Line>(state.rasterization)`.
    template <class Link, class Owner>
    IfLive<Link> chained(const IfLive<Owner>& owner) const {
        return !owner || is_ignored(vku::GetSType<Link>()) ? std::nullopt : owner->template chained<Link>();
    }

    // Each is empty if it is dynamic or null. The counts are the application's, and unchecked.
    LocatedArray<VkViewport> viewports() const;
    LocatedArray<VkRect2D> scissors() const;
    LocatedArray<VkPipelineColorBlendAttachmentState> blend_attachments() const;
    std::span<const VkSampleMask> sample_mask() const;
    // Set if the locations are static, and their use is enabled or dynamic.
    IfLive<VkSampleLocationsInfoEXT> sample_locations() const;

    // Unset if the count is dynamic or is not a single valid VkSampleCountFlagBits.
    std::optional<VkSampleCountFlagBits> rasterization_samples() const;
    // Whether rasterizer discard is statically on.
    bool discards() const;

  private:
    bool is_ignored(VkStructureType type) const {
        return std::ranges::find(ignored_structs, type) != ignored_structs.end();
    }
};

}  // namespace shadervet
