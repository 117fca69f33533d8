// Names of variables and types as the shader's author knows them. The first call indexes the module's names, so call
// these only to write a message.
#pragma once

#include <string>

#include "spirv/specialize/shader.h"

namespace shadervet::spirv {

// Returns the name from OpName or OpMemberName, or an empty string.
std::string_view name_of(const Module& module, Id id, uint32_t member = kNoMember);
// Returns the variable's name, or else its block's name, or else its ID, as in "%17". With a member: "block.member".
std::string variable_name(const Module& module, Id variable, uint32_t member = kNoMember);
// Returns the type as GLSL spells it: "vec3", "Light[4]", "usampler2DArray".
std::string type_name(const Shader& shader, Id type);

}  // namespace shadervet::spirv
