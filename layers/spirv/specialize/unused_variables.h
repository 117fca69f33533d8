#pragma once

#include "spirv/specialize/shader.h"

namespace shadervet::spirv {

// The global variables of a storage class that the entry point does not use, but that a driver may take for its own:
// those in its interface, and all of them if the module has no other entry point.
std::vector<Variable> unused_variables(const Shader& shader, spv::StorageClass storage);

}  // namespace shadervet::spirv
