// The RuntimeSpirv and StandaloneSpirv rules that need only a module and the device, one topic to a file.
#pragma once

#include "rules/shader/module/module_check.h"

namespace shadervet {

// Runs every topic where the code arrives. Code that cannot be indexed is passed over.
void check_module_rules(const ShaderCode& code, const ModulePlace& place, const Results& results, Findings& findings);
// Runs the rules about constants on those that the stage specializes.
void check_specialized_values(ShaderCheck& stage);

void check_atomics(ModuleCheck& check);
void check_declared_modes(ModuleCheck& check);
void check_declared_variables(ModuleCheck& check);
void check_float_modes(ModuleCheck& check);
void check_instruction_features(ModuleCheck& check);
void check_narrow_interface(ModuleCheck& check);
void check_narrow_storage(ModuleCheck& check);
void check_needed_capabilities(ModuleCheck& check);
void check_pointers_and_handles(ModuleCheck& check);
void check_processed_images(ModuleCheck& check);
void check_subgroup_features(ModuleCheck& check);

// The rules about constants.
void check_scopes_and_sizes(ModuleCheck& check);
void check_texel_offsets(ModuleCheck& check);
void check_written_texels(ModuleCheck& check);

}  // namespace shadervet
