// The topics that the stage's own rules consist of.
#pragma once

#include "model/pipeline/stage.h"

namespace shadervet {

void check_code_source(const Stage& stage, const DeviceDescription& device, Findings& findings);
void check_specialization_info(const Stage& stage, Findings& findings);
// The name of the flag on the stage's route.
const char* full_subgroups_flag(const Stage& stage);
void check_subgroup_control(const Stage& stage, const DeviceDescription& device, Findings& findings);
// For a stage whose specialized shader is valid.
void check_workgroup_against_subgroups(const Stage& stage, const DeviceDescription& device, Findings& findings);
void check_stage_name(const Stage& stage, const Objects& objects, Findings& findings);

}  // namespace shadervet
