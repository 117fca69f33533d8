#pragma once

#include "model/stage.h"

namespace shadervet {

// Every rule that concerns one stage by itself, on any route.
void check_stage(const Stage& stage, const DeviceDescription& device, Findings& findings);

// Says of the findings since `mark` that they are about this shader.
void attribute_to(const ShaderLabel& label, size_t mark, Findings& findings);

}  // namespace shadervet
