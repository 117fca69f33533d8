// The rules about a stage's use of the device's limits, one topic to a file.
#pragma once

#include "rules/common/interface_wording.h"
#include "rules/common/shader_check.h"

namespace shadervet {

void check_workgroup_size(ShaderCheck& check);
void check_location_limits(ShaderCheck& check);
void check_clip_and_cull(ShaderCheck& check);
void check_transform_feedback(ShaderCheck& check);
void check_memory_sizes(ShaderCheck& check);
void check_mesh_and_task(ShaderCheck& check);

// Returns the number of 32-bit Components that a built-in occupies.
uint64_t component_total(const spirv::Shader& shader, const spirv::BuiltInItem& item);

}  // namespace shadervet
