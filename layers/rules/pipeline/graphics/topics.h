// The families of rules for a graphics pipeline.
#pragma once

#include "rules/pipeline/graphics/graphics_check.h"

namespace shadervet {

// The implicit rules of all that is live. It comes first, since it marks what the others must not report on.
void check_live_structs(const GraphicsCheck& check);
// The same for the state that a shader group has of its own.
void check_live_group_structs(const GraphicsState& group, const Context& context, Findings& findings);
// The state pointers and handles that must be there.
void check_required_state(const GraphicsCheck& check);

// Which stages go together, and with which subsets.
void check_stage_combination(const GraphicsCheck& check);
// The kind of primitive that each stage takes and gives, with its PointSize and PrimitiveId.
void check_primitives(const GraphicsCheck& check);
void check_transform_feedback(const GraphicsCheck& check);
void check_mesh_nodes(const GraphicsCheck& check);

// Which subsets and flags a library or a link may have.
void check_library_subsets(const GraphicsCheck& check);
// The state that several subsets share, where they come from different create infos.
void check_library_agreement(const GraphicsCheck& check);
void check_library_layouts(const GraphicsCheck& check);

// Vertex input, input assembly, tessellation, viewport, rasterization, multisample, depth, stencil and dynamic state.
void check_fixed_function_state(const GraphicsCheck& check);
// Color blend, attachment formats and sample counts, multiview, input attachments and fragment outputs.
void check_attachments(const GraphicsCheck& check);

// All of the above from check_required_state() on, with the rules of the stages and their interfaces.
void check_graphics_state(const GraphicsCheck& check);

// VkGraphicsPipelineShaderGroupsCreateInfoNV. The groups' own state is judged only if the rest `is_valid`.
void check_shader_groups(const GraphicsCheck& check, bool is_valid);

}  // namespace shadervet
