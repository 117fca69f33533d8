#pragma once

#include <vector>

#include "spirv/specialize/shader.h"

namespace shadervet::spirv {

// A copy of the module in which specialization constants are plain ones, under the same IDs. One that has no value
// stays a specialization constant, so that the validator holds nothing against it.
std::vector<uint32_t> freeze(const Shader& shader);

}  // namespace shadervet::spirv
