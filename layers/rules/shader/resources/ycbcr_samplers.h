// What a shader may do with a binding whose immutable samplers have a Y'CbCr conversion.
#pragma once

#include "model/objects/layout.h"
#include "model/pipeline/stage.h"
#include "spirv/facts/resources.h"

namespace shadervet {

bool has_ycbcr_conversion(const SetBinding& binding);
void check_ycbcr_uses(const Stage& stage, std::span<const spirv::Descriptor* const> descriptors, Findings& findings);

}  // namespace shadervet
