// Helpers that several topics of the attachments use.
#pragma once

#include "rules/pipeline/graphics/graphics_check.h"

namespace shadervet {

// A rule that has one VUID for render pass objects and one for dynamic rendering.
struct RenderPassVuid {
    MessageId with_render_pass;
    MessageId with_dynamic_rendering;

    MessageId on(const GraphicsState& state) const {
        return state.attachments.has_render_pass ? with_render_pass : with_dynamic_rendering;
    }
};

inline constexpr VkColorComponentFlags kAllColorComponents =
    VK_COLOR_COMPONENT_R_BIT | VK_COLOR_COMPONENT_G_BIT | VK_COLOR_COMPONENT_B_BIT | VK_COLOR_COMPONENT_A_BIT;

inline bool reads_second_source(VkBlendFactor factor) {
    return factor >= VK_BLEND_FACTOR_SRC1_COLOR && factor <= VK_BLEND_FACTOR_ONE_MINUS_SRC1_ALPHA;
}

// Null unless the state has a fragment stage and the layer has its valid code.
inline const GraphicsStage* fragment_code(const GraphicsState& state) {
    const GraphicsStage* stage = state.stage(VK_SHADER_STAGE_FRAGMENT_BIT);
    return stage != nullptr && stage->shader ? stage : nullptr;
}

// Reports a count that is not that of the color attachments in `output`. Returns whether it is known to be.
bool check_color_count(const GraphicsCheck& check, const GraphicsState& output, const Located<uint32_t>& count,
                       MessageId rule);

// The static blend attachments. None if their count is above the limit, since the array may then be shorter.
LocatedArray<VkPipelineColorBlendAttachmentState> readable_blend_attachments(const GraphicsCheck& check,
                                                                             const GraphicsState& state);
// Reports a count above maxColorAttachments, whose array must then not be read. Returns whether it is within.
bool fits_color_limit(const GraphicsCheck& check, const Located<uint32_t>& count, MessageId rule);
// Whether the format is defined on this device, and is not VK_FORMAT_UNDEFINED.
bool is_known_format(const GraphicsCheck& check, VkFormat format);
// Whether the driver says that the format's potential features hold none of these.
bool lacks_format_features(const GraphicsCheck& check, VkFormat format, VkFormatFeatureFlags2 any_of);

}  // namespace shadervet
