// What a shader may do with a binding whose immutable samplers have a Y'CbCr conversion.
#pragma once

#include "model/objects/layout.h"
#include "rules/common/shader_check.h"
#include "spirv/facts/resources.h"

namespace shadervet {

bool has_ycbcr_conversion(const SetBinding& binding);
void check_ycbcr_uses(ShaderCheck& check, std::span<const spirv::Descriptor* const> descriptors);

}  // namespace shadervet
