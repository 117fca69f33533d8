// Values that differ between the invocations of a group.
#pragma once

#include <optional>

#include "spirv/specialize/shader.h"

namespace shadervet::spirv {

struct Divergence {
    spv::BuiltIn source;
    bool is_certain;  // Several invocations of one workgroup must get there with different values.
};

// Set if the value that `user` takes is an invocation's own number, perhaps converted, shifted by a constant or kept
// in a local variable. Anything that could map two numbers to one value, like a division, gives nothing.
std::optional<Divergence> divergence_of(const Shader& shader, Id value, Instruction user);

}  // namespace shadervet::spirv
