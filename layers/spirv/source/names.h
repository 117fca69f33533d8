// Names in the shader's own terms. These index the module's names, so call them only to word a finding.
#pragma once

#include <string>

#include "spirv/specialize/shader.h"

namespace shadervet::spirv {

// Empty if the module gives none.
std::string_view name_of(const Module& module, Id id, uint32_t member = kNoMember);
// The variable's name, else that of its block, else "%17". With a member: "block.member".
std::string variable_name(const Module& module, Id variable, uint32_t member = kNoMember);
// In GLSL's terms: "vec3", "Light[4]", "usampler2DArray".
std::string type_name(const Shader& shader, Id type);

}  // namespace shadervet::spirv
