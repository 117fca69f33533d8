// Maps instructions and variables to source lines. These functions search the module, so call them only to write a
// message.
#pragma once

#include <optional>
#include <string>

#include "spirv/core/module.h"

namespace shadervet::spirv {

struct SourceLocation {
    std::string_view file;
    uint32_t line = 0;
    std::string text;  // Empty if the module does not embed its source.
};

// Uses OpLine and OpSource, or NonSemantic.Shader.DebugInfo.100. For a variable, it returns the declaration.
std::optional<SourceLocation> source_of(const Module& module, Instruction instruction);
// Returns the first line of the embedded source that contains the name, outside comments.
std::optional<SourceLocation> first_mention(const Module& module, std::string_view name);
bool has_source_lines(const Module& module);

// The name that NonSemantic.Shader.DebugInfo.100 gives a global variable, or nothing.
std::string_view debug_name_of(const Module& module, Id variable);

// Indexes code that may be invalid, so pass the result only to the functions in this file. Returns nothing if the index
// could take too much memory.
std::optional<Module> index_for_source_lines(std::span<const uint32_t> words, const Preamble& preamble);

// Returns the line with this number, truncated if it is very long.
std::string line_of(std::string_view text, uint32_t number);

}  // namespace shadervet::spirv
