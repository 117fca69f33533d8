// Recognizes values that differ between the invocations of a group.
//
// It walks a value's use-def chain back to a built-in that identifies the invocation, through copies, conversions,
// additions of a constant and local variables that are assigned once. It gives up at any other instruction, such as a
// division, which could map two invocations to one value, and after 16 steps.
#pragma once

#include <optional>

#include "spirv/specialize/shader.h"

namespace shadervet::spirv {

struct Divergence {
    spv::BuiltIn source;
    bool is_certain;  // Several invocations of one workgroup are sure to reach the user with different values.
};

// `user` is the instruction that uses `value`. An empty result does not mean that the value is uniform.
std::optional<Divergence> divergence_of(const Shader& shader, Id value, Instruction user);

}  // namespace shadervet::spirv
