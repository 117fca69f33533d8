// Runs the rules about a graphics pipeline's attachments.
#include "rules/layout/descriptor_limits.h"
#include "rules/pipeline/graphics/attachments/topics.h"
#include "rules/pipeline/graphics/topics.h"

namespace shadervet {
namespace {

void colors_fit_beside_descriptors(const GraphicsCheck& check) {
    const auto pair = check.creation.join(subset::kFragmentShader, subset::kFragmentOutput);
    if (pair && pair->first.layout && pair->first.has_stage(VK_SHADER_STAGE_FRAGMENT_BIT)) {
        check_fragment_resources(
            *pair->first.layout, std::ranges::count_if(pair->second.attachments.colors, &Attachment::is_used),
            pair->first.info.at(&VkGraphicsPipelineCreateInfo::layout), check.device, check.findings);
    }
}

}  // namespace

void check_attachments(const GraphicsCheck& check) {
    check_rendering_formats(check);
    check_color_blend(check);
    check_advanced_blend(check);
    check_rasterization_order(check);
    check_sample_counts(check);
    check_multiview(check);
    check_attachment_mappings(check);
    check_input_attachments(check);
    check_fragment_outputs(check);
    check_external_format_resolve(check);
    colors_fit_beside_descriptors(check);
}

}  // namespace shadervet
