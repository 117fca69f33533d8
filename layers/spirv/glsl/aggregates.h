// How large the structs and arrays of GLSL text are. glslang walks a type as a tree, and spells out each element of a
// constant or of a comparison, so a few lines can take it forever.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace shadervet::spirv {

// An estimate from the declarations alone. Macros are not expanded, and a length that is no decimal number counts as 1.
struct GlslAggregates {
    static GlslAggregates of(std::span<const std::string_view> tokens);

    uint64_t type_size = 0;    // The types that the largest struct is made of, each as often as it occurs.
    uint64_t spelled_out = 0;  // The tokens that the largest initializer or comparison stands for.
};

// Of a name, a keyword or a number.
inline bool is_word_letter(char letter) {
    return letter == '_' || (letter >= '0' && letter <= '9') || ((letter | 0x20) >= 'a' && (letter | 0x20) <= 'z');
}

}  // namespace shadervet::spirv
