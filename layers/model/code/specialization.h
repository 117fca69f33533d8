#pragma once

#include <vulkan/vulkan.h>

#include "spirv/specialize/constants.h"

namespace shadervet {

// Copies the values out of the application's data. An entry that is out of bounds, or whose ID is repeated, makes its
// constant unknown, so that the invalid entry causes no follow-on findings.
spirv::SpecializationValues read_specialization(const VkSpecializationInfo* info);

}  // namespace shadervet
