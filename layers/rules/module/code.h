// Rules about a shader's code as a whole, whatever stage it is used for.
#pragma once

#include "model/pipeline/stage.h"

namespace shadervet {

void check_code(const NewCode& code, const DeviceDescription& device, Findings& findings);

// The validator writes a named ID as '17[%name]'. This makes "name" of it.
std::string in_source_terms(std::string_view text);
// Puts the SPIR-V validator's own words and the possible cure below a finding.
void explain_fault(const spirv::Fault& fault, const DeviceDescription& device, Finding& finding);

}  // namespace shadervet
