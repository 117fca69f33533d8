#pragma once

#include <span>
#include <vector>

#include "spirv/core/module.h"

namespace shadervet::spirv {

// The given types and all inside them, each once and after its own elements and members. A size can so be computed for
// each in one loop, with no recursion. It does not go through pointers.
std::vector<Instruction> types_inside_out(const Module& module, std::span<const Id> types);

}  // namespace shadervet::spirv
