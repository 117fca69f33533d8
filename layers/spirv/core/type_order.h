#pragma once

#include <span>
#include <vector>

#include "spirv/core/module.h"

namespace shadervet::spirv {

// Returns the given types and all types nested in them, once each, in topological order: elements and members come
// before the types that contain them. One loop can then compute sizes without recursion. Pointers are not followed.
std::vector<Instruction> types_inside_out(const Module& module, std::span<const Id> types);

}  // namespace shadervet::spirv
