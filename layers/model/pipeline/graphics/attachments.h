// One view over a subpass and over VkPipelineRenderingCreateInfo.
#pragma once

#include "model/pipeline/graphics/summary.h"

namespace shadervet {

struct Attachment : AttachmentUse {
    FieldPath path;  // The format's path with dynamic rendering, and `subpass` otherwise.
};

struct Attachments {
    bool has_render_pass = false;      // renderPass is not null. It may still be invalid.
    const Subpass* subpass = nullptr;  // Null unless the render pass is described and has the subpass.
    FieldPath path;                    // Of `subpass`, of the rendering struct, or of `renderPass` if there is none.

    std::optional<uint32_t> view_mask;  // Unset if the subpass is unknown, or no subset has a render pass.
    FieldPath view_mask_path;

    // Whether the members below are known. That requires a known subpass, or dynamic rendering with fragment output
    // state and a readable format array within maxColorAttachments. A format may still be an invalid VkFormat.
    bool has_formats = false;
    std::vector<Attachment> colors;
    // In a subpass, each is used only if the depth/stencil attachment's format has that aspect.
    Attachment depth;
    Attachment stencil;

    bool uses_color() const { return std::ranges::any_of(colors, &Attachment::is_used); }
    bool uses_depth_or_stencil() const { return depth.is_used() || stencil.is_used(); }

    // The result points into the summary's render pass.
    static Attachments of(const Located<VkGraphicsPipelineCreateInfo>& info, const GraphicsSummary& summary);
};

}  // namespace shadervet
