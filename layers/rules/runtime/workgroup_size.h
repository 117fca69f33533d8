#pragma once

#include "model/stage.h"

namespace shadervet {

// For a stage that has a shader.
void check_workgroup_size(const Stage& stage, const DeviceDescription& device, Findings& findings);

}  // namespace shadervet
