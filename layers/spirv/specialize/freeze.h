#pragma once

#include <vector>

#include "spirv/specialize/shader.h"

namespace shadervet::spirv {

// Returns a copy of the module in which specialization constants are ordinary constants with the same IDs. A constant
// whose value is unknown stays a specialization constant, so the validator does not check its value.
std::vector<uint32_t> freeze(const Shader& shader);

}  // namespace shadervet::spirv
