// Finds the local variables that have no initializer, are stored to once and are otherwise only loaded. Unoptimized
// code has one for most named values. Any other use, such as an access chain or a call, rules a variable out.
#pragma once

#include <unordered_map>

#include "spirv/specialize/shader.h"

namespace shadervet::spirv {

// Get it with Shader::fact<SingleAssignments>().
struct SingleAssignments {
    explicit SingleAssignments(const Shader& shader);

    std::unordered_map<Id, Instruction> stores;  // Each variable's OpStore; a null instruction if it has none.
};

}  // namespace shadervet::spirv
