// The rules about instructions that extensions add, one topic per file. extensions.cpp calls them.
#pragma once

#include "rules/common/shader_check.h"

namespace shadervet {

void check_rays(ShaderCheck& check);
void check_cooperative_matrices(ShaderCheck& check);
void check_cooperative_vectors(ShaderCheck& check);
void check_cooperative_memory(ShaderCheck& check);
void check_tensors(ShaderCheck& check);
void check_image_processing(ShaderCheck& check);
void check_tile_shading(ShaderCheck& check);
void check_shader_enqueue(ShaderCheck& check);

}  // namespace shadervet
