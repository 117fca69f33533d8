// Rules about a shader's code as a whole, whatever stage it is used for.
#pragma once

#include "model/pipeline/stage.h"

namespace shadervet {

void check_code(const NewCode& code, const DeviceDescription& device, Findings& findings);

// Rewrites the IDs in a message of the SPIR-V validator: '17[%name]' becomes "name", and an unnamed ID becomes %17.
std::string in_source_terms(std::string_view text);
// Adds the SPIR-V validator's details to a finding as notes, and a hint on how to fix the fault where one is known.
void explain_fault(const spirv::Fault& fault, const DeviceDescription& device, Finding& finding);

}  // namespace shadervet
