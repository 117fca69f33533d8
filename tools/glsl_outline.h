// What can be told about GLSL text without compiling it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace shadervet {

struct GlslOutline {
    // The different names in glslc's `#pragma shader_stage()`. There are several if macros choose between them.
    std::vector<std::string> stages;
    bool starts_with_version = false;
    bool has_main = false;
    bool is_hlsl = false;  // Some projects give HLSL the suffixes of GLSL.

    // `text` has "\n" line ends.
    static GlslOutline of(std::string_view text);
};

}  // namespace shadervet
