// The topics of check_attachments(), and what they share.
#pragma once

#include "model/pipeline/graphics/creation.h"

namespace shadervet {

struct AttachmentCheck {
    const GraphicsCreation& creation;
    const GraphicsState& own;
    const Context& context;
    const DeviceDescription& device;
    Findings& findings;

    // The static blend attachments. None if their count is above the limit, since the array may then be shorter.
    LocatedArray<VkPipelineColorBlendAttachmentState> blend_attachments(const GraphicsState& state) const;
    // Reports a count above maxColorAttachments, whose array must then not be read. Returns whether it is within.
    bool fits_color_limit(const Located<uint32_t>& count, MessageId rule) const;
    // Whether the format is defined on this device, and is not VK_FORMAT_UNDEFINED.
    bool knows(VkFormat format) const;
    // Whether the driver says that the format's potential features hold none of these.
    bool lacks(VkFormat format, VkFormatFeatureFlags2 any_of) const;
};

// A rule that has one VUID for render pass objects and one for dynamic rendering.
struct ByPassKind {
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
bool check_color_count(const AttachmentCheck& check, const GraphicsState& output, const Located<uint32_t>& count,
                       MessageId rule);

// It comes first, since it marks the formats that the others must not report on.
void check_rendering_formats(const AttachmentCheck& check);
void check_color_blend(const AttachmentCheck& check);
void check_advanced_blend(const AttachmentCheck& check);
void check_rasterization_order(const AttachmentCheck& check);
void check_sample_counts(const AttachmentCheck& check);
void check_multiview(const AttachmentCheck& check);
void check_attachment_mappings(const AttachmentCheck& check);
void check_input_attachments(const AttachmentCheck& check);
void check_fragment_outputs(const AttachmentCheck& check);
void check_external_format_resolve(const AttachmentCheck& check);

}  // namespace shadervet
