// Says what an error in the code keeps from being checked. Each of these is a note of the error, and a warning of its
// own if the error is muted.
#pragma once

#include "findings/findings.h"
#include "spirv/validate/validator.h"

namespace shadervet {

// No rule reads the code, because of the latest finding since `mark`. Does nothing if there is none.
void report_code_unchecked(size_t mark, Findings& findings);
// The same if the rejected code is not sound. If it is, says so only if the validator did not get to its end.
void report_what_is_left(const spirv::Rejection& rejection, size_t mark, Findings& findings);

}  // namespace shadervet
