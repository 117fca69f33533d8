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

// Returns the fragment stage, or null if there is none or the layer has no valid code for it.
inline const GraphicsStage* fragment_code(const GraphicsState& state) {
    const GraphicsStage* stage = state.stage(VK_SHADER_STAGE_FRAGMENT_BIT);
    return stage != nullptr && stage->shader ? stage : nullptr;
}

// Reports a count that differs from the number of color attachments in `output`. Returns true only if that number is
// known and equal.
bool check_color_count(const GraphicsCheck& check, const GraphicsState& output, const Located<uint32_t>& count,
                       MessageId rule);

// Returns the static blend attachments, or none if their count exceeds the limit, since the array may then be shorter.
LocatedArray<VkPipelineColorBlendAttachmentState> readable_blend_attachments(const GraphicsCheck& check,
                                                                             const GraphicsState& state);
// Reports a count above maxColorAttachments and returns false. The counted array must then not be read.
bool fits_color_limit(const GraphicsCheck& check, const Located<uint32_t>& count, MessageId rule);
// Whether the format is defined on this device, and is not VK_FORMAT_UNDEFINED.
bool is_known_format(const GraphicsCheck& check, VkFormat format);
// Whether the format's potential format features include none of `any_of`. False if the driver cannot be asked.
bool lacks_format_features(const GraphicsCheck& check, VkFormat format, VkFormatFeatureFlags2 any_of);

}  // namespace shadervet
