#pragma once

#include "model/stage.h"

namespace shadervet {

// Binary code is never parsed, so such a stage has no code.
Stage describe_stage(const Located<VkShaderCreateInfoEXT>& info, const Context& context);

}  // namespace shadervet
