// The `#line` directives of GLSL and HLSL text.
//
// Debug information names a line by a file and the number that the directives gave it. It drops GLSL's source string
// number, so after `#line 1 1` and `#line 1 2` one number stands for several lines of the text.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace shadervet::spirv {

struct NumberedLine {
    uint32_t number;  // As the compiler counts.
    // What a message should give. It differs after a directive with a source string number, which names no file that
    // the reader could open.
    uint32_t shown_number;
    uint32_t section;  // How many directives come before.
    std::string_view text;
};

// The lines of `text` that the compiler attributes to the file `wanted`: those after a directive that names it, and, if
// `is_own_text`, those before any directive that names a file.
std::vector<NumberedLine> numbered_lines(std::string_view text, std::string_view wanted, bool is_own_text);

// Blanks the directives that only renumber lines, so that a compiler reports positions in the file itself. The text is
// left alone if a directive names a file, or if it can observe the numbering.
void blank_line_directives(std::string& text);

}  // namespace shadervet::spirv
