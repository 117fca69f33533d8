// Values that differ between the invocations of a group.
#pragma once

#include <optional>

#include "rules/shader_check.h"

namespace shadervet {

struct Divergence {
    spv::BuiltIn source;
    Severity severity;  // An error only if several invocations of one workgroup must get there with different values.
};

// Set if the value that `user` takes is an invocation's own number, perhaps converted, shifted by a constant or kept
// in a local variable. Anything that could map two numbers to one value, like a division, gives nothing.
std::optional<Divergence> divergence_of(const spirv::Shader& shader, spirv::Id value, spirv::Instruction user);

}  // namespace shadervet
