// The descriptors that a stage statically uses against the bindings of its layout.
#pragma once

#include "model/objects/layout.h"
#include "model/pipeline/stage.h"

namespace shadervet {

// For a stage that has a shader.
void check_descriptor_bindings(const Stage& stage, const PipelineLayout& layout, Findings& findings);

}  // namespace shadervet
