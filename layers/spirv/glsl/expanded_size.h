// Estimates the size of GLSL text after macro expansion. glslang does not bound that size, and recurses over
// expressions.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "spirv/glsl/aggregates.h"

namespace shadervet::spirv {

// Sizes are in tokens, and err on the high side: #if is not evaluated, and a macro counts as its largest definition.
struct ExpandedSize {
    static ExpandedSize of(std::string_view text);

    uint64_t total = 0;
    uint64_t longest_statement = 0;
    GlslAggregates aggregates;
};

// Returns the file names of all `#include` lines, even those that an #if would skip.
std::vector<std::string> included_names(std::string_view text);

}  // namespace shadervet::spirv
