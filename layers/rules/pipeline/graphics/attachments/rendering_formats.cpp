// The structs that describe the attachments of dynamic rendering.
#include <vulkan/utility/vk_format_utils.h>

#include "rules/common/implicit.h"
#include "rules/pipeline/graphics/attachments/helpers.h"
#include "rules/pipeline/graphics/attachments/topics.h"

namespace shadervet {
namespace {

using Rendering = VkPipelineRenderingCreateInfo;

struct AspectRules {
    MessageId is_valid;
    MessageId has_aspect;
    MessageId has_feature;
};

// VkPipelineRenderingCreateInfo and VkCustomResolveCreateInfoEXT have the same members and the same rules.
struct FormatRules {
    MessageId count;
    MessageId color_array;
    MessageId color_is_valid;
    MessageId color_has_feature;
    AspectRules depth;
    AspectRules stencil;
    MessageId depth_is_stencil;
};

constexpr FormatRules kRenderingRules{
    vuid::VkPipelineRenderingCreateInfo_colorAttachmentCount_09533,
    vuid::VkGraphicsPipelineCreateInfo_renderPass_06579,
    vuid::VkGraphicsPipelineCreateInfo_renderPass_06580,
    vuid::VkGraphicsPipelineCreateInfo_renderPass_06582,
    {vuid::VkGraphicsPipelineCreateInfo_renderPass_06583, vuid::VkGraphicsPipelineCreateInfo_renderPass_06587,
     vuid::VkGraphicsPipelineCreateInfo_renderPass_06585},
    {vuid::VkGraphicsPipelineCreateInfo_renderPass_06584, vuid::VkGraphicsPipelineCreateInfo_renderPass_06588,
     vuid::VkGraphicsPipelineCreateInfo_renderPass_06586},
    vuid::VkGraphicsPipelineCreateInfo_renderPass_06589,
};

bool names_a_format(const GraphicsCheck& check, const Located<VkFormat>& format, MessageId rule) {
    return *format != VK_FORMAT_UNDEFINED &&
           check_enum(kEnumId<VkFormat>, static_cast<uint32_t>(*format), format, rule, check.device, check.findings);
}

// Returns whether the attachment is used and its format is valid.
bool check_aspect(const GraphicsCheck& check, const Located<VkFormat>& format, const char* aspect, bool has_aspect,
                  const AspectRules& rules) {
    if (!names_a_format(check, format, rules.is_valid)) {
        return false;
    }
    if (!has_aspect) {
        check.findings.error(rules.has_aspect, format, "is {}, which has no {} component.", *format, aspect)
            .hint(format_text("use VK_FORMAT_UNDEFINED where there is no {} attachment.", aspect));
    } else if (lacks_format_features(check, *format, VK_FORMAT_FEATURE_2_DEPTH_STENCIL_ATTACHMENT_BIT)) {
        check.findings.error(rules.has_feature, format,
                             "is {}, which lacks VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT on this device.",
                             *format);
    } else {
        return true;
    }
    check.findings.mark_unusable(format);
    return false;
}

template <class Info>
void check_colors(const GraphicsCheck& check, const Located<Info>& info, const FormatRules& rules, bool allows_linear) {
    const auto count = info.at(&Info::colorAttachmentCount);
    if (!fits_color_limit(check, count, rules.count)) {
        return;
    }
    if (*count != 0 && info->pColorAttachmentFormats == nullptr) {
        check.findings.error(rules.color_array, info.at(&Info::pColorAttachmentFormats),
                             "is NULL, but colorAttachmentCount is {}.", *count);
    }
    const VkFormatFeatureFlags2 features = VK_FORMAT_FEATURE_2_COLOR_ATTACHMENT_BIT |
                                           (allows_linear ? VK_FORMAT_FEATURE_2_LINEAR_COLOR_ATTACHMENT_BIT_NV : 0);
    for (const auto format : info.each(&Info::pColorAttachmentFormats)) {
        if (names_a_format(check, format, rules.color_is_valid) && lacks_format_features(check, *format, features)) {
            check.findings.error(rules.color_has_feature, format,
                                 "is {}, which lacks VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT on this device.", *format);
            check.findings.mark_unusable(format);
        }
    }
}

template <class Info>
void check_formats(const GraphicsCheck& check, const Located<Info>& info, const FormatRules& rules,
                   bool allows_linear) {
    check_colors(check, info, rules, allows_linear);
    const auto depth = info.at(&Info::depthAttachmentFormat);
    const auto stencil = info.at(&Info::stencilAttachmentFormat);
    const bool has_depth = check_aspect(check, depth, "depth", vkuFormatHasDepth(*depth), rules.depth);
    const bool has_stencil = check_aspect(check, stencil, "stencil", vkuFormatHasStencil(*stencil), rules.stencil);
    if (has_depth && has_stencil && *depth != *stencil) {
        check.findings.error(rules.depth_is_stencil, depth, "is {}, but stencilAttachmentFormat is {}.", *depth,
                             *stencil);
    }
}

#ifdef VK_EXT_custom_resolve
// This struct has no VUIDs for a null array or an invalid format, so the VUIDs about format features or aspects report
// those.
constexpr FormatRules kCustomResolveRules{
    vuid::VkCustomResolveCreateInfoEXT_colorAttachmentCount_11507,
    vuid::VkCustomResolveCreateInfoEXT_pColorAttachmentFormats_11510,
    vuid::VkCustomResolveCreateInfoEXT_pColorAttachmentFormats_11510,
    vuid::VkCustomResolveCreateInfoEXT_pColorAttachmentFormats_11510,
    {vuid::VkCustomResolveCreateInfoEXT_depthAttachmentFormat_11508,
     vuid::VkCustomResolveCreateInfoEXT_depthAttachmentFormat_11508,
     vuid::VkCustomResolveCreateInfoEXT_depthAttachmentFormat_11509},
    {vuid::VkCustomResolveCreateInfoEXT_stencilAttachmentFormat_11511,
     vuid::VkCustomResolveCreateInfoEXT_stencilAttachmentFormat_11511,
     vuid::VkCustomResolveCreateInfoEXT_stencilAttachmentFormat_11512},
    vuid::VkCustomResolveCreateInfoEXT_depthAttachmentFormat_11513,
};

// These rules are for pipelines only. A shader object accepts the struct too, but ignores these members.
void custom_resolve_formats(const GraphicsCheck& check) {
    using Resolve = VkCustomResolveCreateInfoEXT;
    const auto resolve = check.own.chained<Resolve>();
    if (!resolve) {
        return;
    }
    check_formats(check, *resolve, kCustomResolveRules, check.device.has(Feature::linearColorAttachment));
    check_color_count(check, check.own, resolve->at(&Resolve::colorAttachmentCount),
                      vuid::VkGraphicsPipelineCreateInfo_renderPass_11504);
}
#endif

void rendering_goes_without_render_pass(const GraphicsCheck& check) {
    if (check.own.attachments.has_render_pass && check.own.info.chained<Rendering>()) {
        check.findings
            .error(vuid::VkGraphicsPipelineCreateInfo_pNext_12427,
                   check.own.info.at(&VkGraphicsPipelineCreateInfo::renderPass),
                   "is not VK_NULL_HANDLE, but the pNext chain holds a VkPipelineRenderingCreateInfo.")
            .hint("leave out the struct to use the render pass, or the render pass to use dynamic rendering.");
    }
}

#ifdef VK_VALVE_fragment_density_map_layered
void density_map_layers(const GraphicsCheck& check) {
    using Layered = VkPipelineFragmentDensityMapLayeredCreateInfoVALVE;
    const auto layered = check.own.chained<Layered>();
    const uint32_t limit = check.device.properties.fragment_density_map_layered_valve.maxFragmentDensityMapLayers;
    if (layered && limit != 0 && (*layered)->maxFragmentDensityMapLayers > limit) {
        check.findings.error(vuid::VkPipelineFragmentDensityMapLayeredCreateInfoVALVE_maxFragmentDensityMapLayers_10825,
                             layered->at(&Layered::maxFragmentDensityMapLayers),
                             "is {}, but the device's maxFragmentDensityMapLayers is {}.",
                             (*layered)->maxFragmentDensityMapLayers, limit);
    }
}
#endif

}  // namespace

void check_rendering_formats(const GraphicsCheck& check) {
    rendering_goes_without_render_pass(check);
#ifdef VK_VALVE_fragment_density_map_layered
    density_map_layers(check);
#endif
    if (!check.own.defines(subset::kFragmentOutput)) {
        return;
    }
    if (const auto rendering = check.own.chained<Rendering>()) {
        check_formats(check, *rendering, kRenderingRules, true);
    }
#ifdef VK_EXT_custom_resolve
    custom_resolve_formats(check);
#endif
}

}  // namespace shadervet
