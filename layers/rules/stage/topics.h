// The rules about a single stage, one topic per file.
#pragma once

#include "rules/common/shader_check.h"

namespace shadervet {

// These read the create info, and run on every call.
void check_stage_and_code(const Stage& stage, const DeviceDescription& device, Findings& findings);
void check_stage_info(const Stage& stage, const DeviceDescription& device, Findings& findings);
void check_stage_name(const Stage& stage, const Objects& objects, Findings& findings);
// The parts of check_stage_info().
void check_code_source(const Stage& stage, const DeviceDescription& device, Findings& findings);
void check_specialization_info(const Stage& stage, Findings& findings);
void check_subgroup_control(const Stage& stage, const DeviceDescription& device, Findings& findings);

// These read the code.
void check_constant_sizes(ShaderCheck& check);
// Returns false if the specialized code is too broken for the other rules.
bool check_specialized_code(ShaderCheck& check);
void check_stage_modes(ShaderCheck& check);
void check_workgroup_against_subgroups(ShaderCheck& check);

}  // namespace shadervet
