// The topics of check_fixed_function_state(), one to a file.
#pragma once

#include "rules/pipeline/graphics/graphics_check.h"

namespace shadervet {

void check_dynamic_state(const GraphicsCheck& check);
void check_vertex_input(const GraphicsCheck& check);
void check_vertex_shader_inputs(const GraphicsCheck& check);
void check_primitive_assembly(const GraphicsCheck& check);
void check_viewports(const GraphicsCheck& check);
void check_nv_viewport_state(const GraphicsCheck& check);
void check_rasterization(const GraphicsCheck& check);
void check_conservative_rasterization(const GraphicsCheck& check);
void check_multisampling(const GraphicsCheck& check);
void check_depth_and_stencil(const GraphicsCheck& check);
void check_shading_rate(const GraphicsCheck& check);

}  // namespace shadervet
