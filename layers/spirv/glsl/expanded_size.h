// How much GLSL text becomes once its macros are expanded. glslang has no bound on that, and recurses over expressions.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "spirv/glsl/aggregates.h"

namespace shadervet::spirv {

// In tokens, and rather too high than too low: conditions are not evaluated, and a macro counts as its largest form.
struct ExpandedSize {
    static ExpandedSize of(std::string_view text);

    uint64_t total = 0;
    uint64_t longest_statement = 0;
    GlslAggregates aggregates;
};

// What the text's `#include` lines name, whatever conditions they stand under.
std::vector<std::string> included_names(std::string_view text);

}  // namespace shadervet::spirv
