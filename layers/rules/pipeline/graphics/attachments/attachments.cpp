// Runs the rules about a graphics pipeline's attachments.
#include "rules/pipeline/graphics/attachments/topics.h"
#include "rules/pipeline/graphics/topics.h"

namespace shadervet {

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
}

}  // namespace shadervet
