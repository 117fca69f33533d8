// How much GLSL text becomes once its macros are expanded. glslang has no bound on that, and recurses over expressions.
#pragma once

#include <cstdint>
#include <string_view>

namespace shadervet::spirv {

// In tokens, and rather too high than too low: conditions are not evaluated, and a macro counts as its largest form.
struct GlslExtent {
    static GlslExtent of(std::string_view text);

    uint64_t total = 0;
    uint64_t longest_statement = 0;
};

}  // namespace shadervet::spirv
