// Names and source lines. These search the module, so call them only to word a finding.
#pragma once

#include <optional>
#include <string>

#include "spirv/shader.h"

namespace shadervet::spirv {

// Empty if the module gives none.
std::string_view name_of(const Module& module, Id id, uint32_t member = kNoMember);
// The variable's name, else that of its block, else "%17". With a member: "block.member".
std::string variable_name(const Module& module, Id variable, uint32_t member = kNoMember);
// In GLSL's terms: "vec3", "Light[4]".
std::string type_name(const Shader& shader, Id type);

struct SourcePlace {
    std::string_view file;
    uint32_t line = 0;
    std::string text;  // Empty if the module does not embed its source.
};

// From OpLine and OpSource, or from NonSemantic.Shader.DebugInfo.100.
std::optional<SourcePlace> source_of(const Module& module, Instruction instruction);

}  // namespace shadervet::spirv
