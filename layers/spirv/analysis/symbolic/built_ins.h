// Models built-in inputs as symbolic values, with their ranges and the relations between them.
#pragma once

#include "spirv/analysis/symbolic/values.h"
#include "spirv/specialize/shader.h"

namespace shadervet::spirv::analysis {

// The address under which a witness stores the built-in. For TessCoord, components 0 and 1 are independent parameters
// from 0 to 1, from which the coordinates of any domain are derived.
uint64_t built_in_address(spv::BuiltIn built_in, uint32_t component = 0);

// Returns an unknown value for a built-in that is not modelled, such as ViewIndex, whose range the pipeline decides.
Value built_in_value(const Shader& shader, Values& values, spv::BuiltIn built_in, const Scalar& type,
                     uint32_t component);

}  // namespace shadervet::spirv::analysis
