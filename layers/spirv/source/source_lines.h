// Where in the source an instruction or a variable is. These search the module, so call them only to word a finding.
#pragma once

#include <optional>
#include <string>

#include "spirv/core/module.h"

namespace shadervet::spirv {

struct SourcePlace {
    std::string_view file;
    uint32_t line = 0;
    std::string text;  // Empty if the module does not embed its source.
};

// From OpLine and OpSource, or from NonSemantic.Shader.DebugInfo.100. For a variable, it is the declaration.
std::optional<SourcePlace> source_of(const Module& module, Instruction instruction);
// The first line of the embedded source that holds the name, outside comments.
std::optional<SourcePlace> first_mention(const Module& module, std::string_view name);
bool has_source_lines(const Module& module);

// The name that NonSemantic.Shader.DebugInfo.100 gives a global variable, or nothing.
std::string_view debug_name_of(const Module& module, Id variable);

// For code that may be invalid. Only the functions of this file may be given the result.
std::optional<Module> index_for_source_lines(std::span<const uint32_t> words, const Preamble& preamble);

// The line of that number, cut short if it is very long.
std::string line_of(std::string_view text, uint32_t number);

}  // namespace shadervet::spirv
