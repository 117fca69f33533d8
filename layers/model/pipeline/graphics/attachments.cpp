#include "model/pipeline/graphics/attachments.h"

#include <vulkan/utility/vk_format_utils.h>

namespace shadervet {
namespace {

using Info = VkGraphicsPipelineCreateInfo;
using Rendering = VkPipelineRenderingCreateInfo;

Attachments of_subpass(const Located<Info>& info, const RenderPass* pass) {
    const FieldPath path = info.at(&Info::subpass);
    Attachments attachments{.has_render_pass = true, .path = path, .view_mask_path = path};
    if (pass == nullptr || info->subpass >= pass->subpasses.size()) {
        return attachments;
    }
    const Subpass& subpass = pass->subpasses[info->subpass];
    attachments.subpass = &subpass;
    attachments.view_mask = subpass.view_mask;
    attachments.has_formats = true;
    for (const AttachmentUse& color : subpass.colors) {
        attachments.colors.push_back({color, path});
    }
    const AttachmentUse& both = subpass.depth_stencil;
    attachments.depth = {vkuFormatHasDepth(both.format) ? both : AttachmentUse{}, path};
    attachments.stencil = {vkuFormatHasStencil(both.format) ? both : AttachmentUse{}, path};
    return attachments;
}

Attachment of_format(const Located<VkFormat>& format, size_t index) {
    const uint32_t used = *format != VK_FORMAT_UNDEFINED ? static_cast<uint32_t>(index) : VK_ATTACHMENT_UNUSED;
    return {{used, *format}, format};
}

Attachments of_rendering(const Located<Info>& info, bool has_formats) {
    const auto rendering = info.chained<Rendering>();
    if (!rendering) {
        const FieldPath path = info.at(&Info::renderPass);
        return {.path = path, .view_mask = 0, .view_mask_path = path, .has_formats = has_formats};
    }
    Attachments attachments{.path = *rendering,
                            .view_mask = (*rendering)->viewMask,
                            .view_mask_path = rendering->at(&Rendering::viewMask),
                            .has_formats = has_formats};
    if (has_formats) {
        for (const auto format : rendering->each(&Rendering::pColorAttachmentFormats)) {
            attachments.colors.push_back(of_format(format, attachments.colors.size()));
        }
        attachments.depth = of_format(rendering->at(&Rendering::depthAttachmentFormat), attachments.colors.size());
        attachments.stencil = of_format(rendering->at(&Rendering::stencilAttachmentFormat), attachments.colors.size());
    }
    return attachments;
}

}  // namespace

Attachments Attachments::of(const Located<Info>& info, const GraphicsSummary& summary) {
    if (!summary.defines(subset::kWithRenderPass)) {
        return {};
    }
    return info->renderPass != VK_NULL_HANDLE ? of_subpass(info, summary.render_pass.get())
                                              : of_rendering(info, summary.has_rendering_formats);
}

}  // namespace shadervet
