// Finds out all that can be known about code that the validator rejects.
#pragma once

#include "spirv/validate/validator_run.h"

namespace shadervet::spirv {

// `first` is the validator's error for this code and these options, in the fast mode.
Rejection diagnose(const Subject& code, const ValidatorOptions& options, const ValidatorError& first);

}  // namespace shadervet::spirv
