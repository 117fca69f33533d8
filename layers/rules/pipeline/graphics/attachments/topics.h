// The topics of check_attachments(), one to a file.
#pragma once

#include "rules/pipeline/graphics/graphics_check.h"

namespace shadervet {

// Must run first: it marks invalid formats as unusable, so that the other topics do not report them again.
void check_rendering_formats(const GraphicsCheck& check);
void check_color_blend(const GraphicsCheck& check);
void check_advanced_blend(const GraphicsCheck& check);
void check_rasterization_order(const GraphicsCheck& check);
void check_sample_counts(const GraphicsCheck& check);
void check_multiview(const GraphicsCheck& check);
void check_attachment_mappings(const GraphicsCheck& check);
void check_input_attachments(const GraphicsCheck& check);
void check_fragment_outputs(const GraphicsCheck& check);
void check_external_format_resolve(const GraphicsCheck& check);

}  // namespace shadervet
