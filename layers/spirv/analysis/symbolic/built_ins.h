// The values that built-in inputs can have.
#pragma once

#include "spirv/analysis/symbolic/values.h"
#include "spirv/specialize/shader.h"

namespace shadervet::spirv::flow {

// Where a witness keeps the built-in. For TessCoord, components 0 and 1 each run from 0 to 1 in any domain.
uint64_t built_in_address(spv::BuiltIn built_in, uint32_t component = 0);

// Unknown for a built-in whose range, or relation to the others, is not modelled. The pipeline decides the range of
// some, such as ViewIndex.
Value built_in_value(const Shader& shader, Values& values, spv::BuiltIn built_in, const Scalar& type,
                     uint32_t component);

}  // namespace shadervet::spirv::flow
