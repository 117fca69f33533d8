#pragma once

#include "model/pipeline/stage.h"

namespace shadervet {

// For a stage that has a shader.
void check_workgroup_size(const Stage& stage, const DeviceDescription& device, Findings& findings);

// Adds the source line that sets the size, if the module has it.
void point_at_workgroup_size(Finding& finding, const spirv::Shader& shader);

}  // namespace shadervet
