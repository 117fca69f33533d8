// The topics of the RuntimeSpirv rules, one to a file.
#pragma once

#include "rules/common/shader_check.h"

namespace shadervet {

void check_addresses(ShaderCheck& check);
void check_atomics(ShaderCheck& check);
void check_descriptor_variables(ShaderCheck& check);
void check_feature_use(ShaderCheck& check);
void check_float_controls(ShaderCheck& check);
void check_image_instructions(ShaderCheck& check);
void check_indexing(ShaderCheck& check);
void check_narrow_storage(ShaderCheck& check);
void check_subgroup_operations(ShaderCheck& check);
void check_subpass_input_overlap(const Stage& stage, Findings& findings);
void check_synchronization(ShaderCheck& check);

}  // namespace shadervet
