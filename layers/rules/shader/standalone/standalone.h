// The StandaloneSpirv rules that the SPIR-V validator leaves out.
#pragma once

#include "rules/common/shader_check.h"

namespace shadervet {

void check_transform_feedback_outputs(ShaderCheck& check);
void check_forbidden_accesses(ShaderCheck& check);
void check_interface_decorations(ShaderCheck& check);
void check_mesh_code(ShaderCheck& check);
void check_required_decorations(ShaderCheck& check);
void check_type_use(ShaderCheck& check);

}  // namespace shadervet
