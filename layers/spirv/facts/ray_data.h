// The payloads and hit attributes of a ray tracing shader.
#pragma once

#include <optional>
#include <vector>

#include "spirv/specialize/shader.h"

namespace shadervet::spirv {

// The scalar block layout of a type that has no explicit layout. The numbers saturate.
struct ScalarLayout {
    uint64_t size = 0;  // Up to the end of its last scalar.
    uint64_t alignment = 1;
    uint64_t floats = 0;  // How many of its scalars are 32-bit floats.

    bool operator==(const ScalarLayout&) const = default;
};

struct RayVariable {
    const Variable* variable;
    std::optional<ScalarLayout> shape;  // Empty if an array's length is unknown, or a type has no size.

    bool is_payload() const;
};

// The statically used variables that hold a payload or hit attributes.
std::vector<RayVariable> ray_variables(const Shader& shader);

}  // namespace shadervet::spirv
