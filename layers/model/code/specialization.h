#pragma once

#include <vulkan/vulkan.h>

#include "spirv/specialize/constants.h"

namespace shadervet {

// Copies the values out of the application's data. An entry that lies outside it, or whose ID is there twice, makes
// its constant unknown, so that no other finding follows from it.
spirv::SpecializationValues read_specialization(const VkSpecializationInfo* info);

}  // namespace shadervet
