// What a shader may do with a binding whose immutable samplers have a Y'CbCr conversion.
#pragma once

#include "model/layout.h"
#include "model/stage.h"
#include "spirv/resources.h"

namespace shadervet {

bool has_ycbcr_conversion(const SetBinding& binding);
void check_ycbcr_uses(const Stage& stage, std::span<const spirv::Descriptor* const> descriptors, Findings& findings);

}  // namespace shadervet
