#pragma once

#include <string>

#include "model/device/device.h"
#include "spirv/validate/validator.h"

namespace shadervet {

spirv::ValidatorOptions validator_options(const DeviceDescription& device, const Limits& limits = {},
                                          ValidatorChoice choice = ValidatorChoice::Full);

// What the application has to enable to get the relaxation.
std::string what_allows(spirv::Relaxation relaxation, const DeviceDescription& device);

// As the cause of a finding, if it is a feature. Otherwise empty.
std::string cause_of_lacking(spirv::Relaxation relaxation);

}  // namespace shadervet
