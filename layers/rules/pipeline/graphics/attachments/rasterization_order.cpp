// Attachment access in rasterization order (VK_EXT_rasterization_order_attachment_access).
#include "rules/common/wording.h"
#include "rules/pipeline/graphics/attachments/topics.h"

namespace shadervet {
namespace {

using Blend = VkPipelineColorBlendStateCreateInfo;
using DepthStencil = VkPipelineDepthStencilStateCreateInfo;

constexpr auto kColorAccess = VK_PIPELINE_COLOR_BLEND_STATE_CREATE_RASTERIZATION_ORDER_ATTACHMENT_ACCESS_BIT_EXT;
constexpr auto kDepthAccess =
    VK_PIPELINE_DEPTH_STENCIL_STATE_CREATE_RASTERIZATION_ORDER_ATTACHMENT_DEPTH_ACCESS_BIT_EXT;
constexpr auto kStencilAccess =
    VK_PIPELINE_DEPTH_STENCIL_STATE_CREATE_RASTERIZATION_ORDER_ATTACHMENT_STENCIL_ACCESS_BIT_EXT;

void subpass_allows(const GraphicsCheck& check, const FieldPath& flags, VkSubpassDescriptionFlags bit,
                    const char* aspect, MessageId rule) {
    const Subpass* subpass = check.own.attachments.subpass;
    if (subpass != nullptr && (subpass->flags & bit) == 0) {
        check.findings.error(rule, flags,
                             "asks for access in rasterization order, but subpass {} was created without "
                             "VK_SUBPASS_DESCRIPTION_RASTERIZATION_ORDER_ATTACHMENT_{}_ACCESS_BIT_EXT.",
                             check.own.info->subpass, aspect);
    }
}

void rendering_allows(const GraphicsCheck& check, const GraphicsState& state, const FieldPath& flags, MessageId rule) {
    if (!state.attachments.has_render_pass && !check.device.has(Feature::dynamicRenderingLocalRead)) {
        check.findings.error(rule, flags, "asks for access in rasterization order with no render pass, but {}.",
                             not_enabled(Feature::dynamicRenderingLocalRead, check.device));
    }
}

void color_access(const GraphicsCheck& check) {
    const auto& blend = check.own.color_blend;
    if (!blend || ((*blend)->flags & kColorAccess) == 0) {
        return;
    }
    const FieldPath flags = blend->at(&Blend::flags);
    if (!check.device.has(Feature::rasterizationOrderColorAttachmentAccess)) {
        check.findings.error(vuid::VkPipelineColorBlendStateCreateInfo_rasterizationOrderColorAttachmentAccess_06465,
                             flags, "asks for access in rasterization order, but {}.",
                             not_enabled(Feature::rasterizationOrderColorAttachmentAccess, check.device));
    }
    rendering_allows(check, check.own, flags, vuid::VkGraphicsPipelineCreateInfo_flags_06482);
    subpass_allows(check, flags, VK_SUBPASS_DESCRIPTION_RASTERIZATION_ORDER_ATTACHMENT_COLOR_ACCESS_BIT_EXT, "COLOR",
                   vuid::VkGraphicsPipelineCreateInfo_renderPass_09527);
}

bool asks_for(const GraphicsState& state, VkPipelineDepthStencilStateCreateFlags any_of) {
    return state.depth_stencil && ((*state.depth_stencil)->flags & any_of) != 0;
}

void depth_stencil_access(const GraphicsCheck& check) {
    if (asks_for(check.own, kDepthAccess)) {
        subpass_allows(check, check.own.depth_stencil->at(&DepthStencil::flags),
                       VK_SUBPASS_DESCRIPTION_RASTERIZATION_ORDER_ATTACHMENT_DEPTH_ACCESS_BIT_EXT, "DEPTH",
                       vuid::VkGraphicsPipelineCreateInfo_renderPass_09528);
    }
    if (asks_for(check.own, kStencilAccess)) {
        subpass_allows(check, check.own.depth_stencil->at(&DepthStencil::flags),
                       VK_SUBPASS_DESCRIPTION_RASTERIZATION_ORDER_ATTACHMENT_STENCIL_ACCESS_BIT_EXT, "STENCIL",
                       vuid::VkGraphicsPipelineCreateInfo_renderPass_09529);
    }
    const auto both = check.creation.join(subset::kFragmentShader, subset::kFragmentOutput);
    if (both && asks_for(both->first, kDepthAccess | kStencilAccess)) {
        rendering_allows(check, both->first, both->first.depth_stencil->at(&DepthStencil::flags),
                         vuid::VkGraphicsPipelineCreateInfo_None_09526);
    }
}

}  // namespace

void check_rasterization_order(const GraphicsCheck& check) {
    color_access(check);
    depth_stencil_access(check);
}

}  // namespace shadervet
