#pragma once

#include "model/pipeline/shader_object.h"

namespace shadervet {

ShaderObjects check_call(const Located<call::CreateShadersEXT>& call, const Context& context, Findings& findings);
void check_call(const Located<call::DestroyShaderEXT>& call, const Context& context, Findings& findings);
void check_call(const Located<call::GetShaderBinaryDataEXT>& call, const Context& context, Findings& findings);

}  // namespace shadervet
