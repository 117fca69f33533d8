// The descriptors that a stage statically uses against the bindings of its layout.
#pragma once

#include "model/objects/layout.h"
#include "rules/common/shader_check.h"

namespace shadervet {

void check_descriptor_bindings(ShaderCheck& check, const PipelineLayout& layout);

}  // namespace shadervet
