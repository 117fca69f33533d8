// The topics of the rules for a graphics pipeline.
#pragma once

#include "rules/pipeline/graphics/graphics_check.h"

namespace shadervet {

// Implicit valid usage of all live state. Must run first: it marks invalid fields as unusable, so that the other topics
// do not report them again.
void check_live_structs(const GraphicsCheck& check);
// Implicit valid usage of a shader group's vertex input and tessellation state.
void check_live_group_structs(const GraphicsState& group, const Context& context, Findings& findings);
// The state pointers and handles that must be there.
void check_required_state(const GraphicsCheck& check);

// Which stages go together, and with which subsets.
void check_stage_combination(const GraphicsCheck& check);
// The kind of primitive that each stage takes and gives, with its PointSize and PrimitiveId.
void check_primitives(const GraphicsCheck& check);
void check_viewport_choice(const GraphicsCheck& check);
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

// Runs check_required_state() and every topic declared after it above, and the rules for the stages and their
// interfaces.
void check_graphics_state(const GraphicsCheck& check);

// VkGraphicsPipelineShaderGroupsCreateInfoNV. The groups' state is checked only if the pipeline itself `is_valid`.
void check_shader_groups(const GraphicsCheck& check, bool is_valid);

}  // namespace shadervet
