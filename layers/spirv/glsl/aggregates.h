// Estimates the size of the structs and arrays in GLSL text. glslang walks a type as a tree, and expands a constant or
// a comparison element by element, so a few lines can take it practically unbounded time.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace shadervet::spirv {

// An estimate from the declarations alone. Macros are not expanded, and a length that is not a decimal literal counts
// as 1.
struct GlslAggregates {
    static GlslAggregates of(std::span<const std::string_view> tokens);

    uint64_t type_size = 0;        // The number of nodes in the largest struct's type tree.
    uint64_t expanded_tokens = 0;  // The size of the largest initializer or comparison, once expanded.
};

// Whether the character can be part of an identifier, a keyword or a number.
inline bool is_word_letter(char letter) {
    return letter == '_' || (letter >= '0' && letter <= '9') || ((letter | 0x20) >= 'a' && (letter | 0x20) <= 'z');
}

}  // namespace shadervet::spirv
