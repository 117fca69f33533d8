// Adds source locations to findings about code that may be invalid.
#pragma once

#include "findings/findings.h"
#include "model/code/shader_code.h"

namespace shadervet {

// Adds the source line of the validator's fault, or else the hint on how to get one.
void point_at_fault(Finding& finding, std::span<const uint32_t> words, const spirv::Fault& fault);
// Adds the first instruction that needs the capability, where its opcode or its type shows that.
void point_at_need(Finding& finding, const ShaderCode& code, spv::Capability capability);

}  // namespace shadervet
