// Runs the rules about a graphics pipeline's fixed-function state.
#include "rules/pipeline/graphics/state/topics.h"
#include "rules/pipeline/graphics/topics.h"

namespace shadervet {

void check_fixed_function_state(const GraphicsCheck& check) {
    check_dynamic_state(check);
    check_vertex_input(check);
    check_vertex_shader_inputs(check);
    check_primitive_assembly(check);
    check_viewports(check);
    check_nv_viewport_state(check);
    check_rasterization(check);
    check_conservative_rasterization(check);
    check_multisampling(check);
    check_depth_and_stencil(check);
    check_shading_rate(check);
}

}  // namespace shadervet
