// The topics of the RuntimeSpirv rules, one to a file.
#pragma once

#include "rules/common/shader_check.h"

namespace shadervet {

// Runs every topic except check_heap_accesses(). The specialized code must be valid.
void check_shader_rules(ShaderCheck& check);
// Checks the use of descriptor heaps and push data. It does not require the specialized code to be valid.
void check_heap_accesses(ShaderCheck& check);

void check_addresses(ShaderCheck& check);
void check_built_in_capabilities(ShaderCheck& check);
void check_descriptor_variables(ShaderCheck& check);
void check_extension_instructions(ShaderCheck& check);
void check_float_controls(ShaderCheck& check);
void check_indexing(ShaderCheck& check);
void check_interpolation_offsets(ShaderCheck& check);
void check_paths(ShaderCheck& check);
void check_subgroup_operations(ShaderCheck& check);
void check_subpass_input_overlap(ShaderCheck& check);
void check_synchronization(ShaderCheck& check);

}  // namespace shadervet
