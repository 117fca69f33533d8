// Local variables that act as names for one value.
#pragma once

#include <unordered_map>

#include "spirv/specialize/shader.h"

namespace shadervet::spirv {

// The local variables that are stored to once and otherwise only loaded, as unoptimized code has for each name. A fact
// of the shader.
struct SingleAssignments {
    explicit SingleAssignments(const Shader& shader);

    std::unordered_map<Id, Instruction> stores;  // By variable.
};

}  // namespace shadervet::spirv
