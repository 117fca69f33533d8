// The families of rules for a graphics pipeline.
#pragma once

#include "model/graphics/creation.h"

namespace shadervet {

// The implicit rules of all that is live. It comes first, since it marks what the others must not report on.
void check_live_structs(const GraphicsCreation& creation, const Context& context, Findings& findings);
// The state pointers and handles that must be there.
void check_required_state(const GraphicsCreation& creation, const Context& context, Findings& findings);

// Vertex input, input assembly, tessellation, viewport, rasterization, multisample, depth, stencil and dynamic state.
void check_fixed_function_state(const GraphicsCreation& creation, const Context& context, Findings& findings);
// Color blend, attachment formats and sample counts, multiview, input attachments and fragment outputs.
void check_attachments(const GraphicsCreation& creation, const Context& context, Findings& findings);

}  // namespace shadervet
