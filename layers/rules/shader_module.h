#pragma once

#include "model/stage.h"

namespace shadervet {

// Returns the module's code, or null if it has none.
std::shared_ptr<const ShaderCode> check_call(const Located<call::CreateShaderModule>& call, const Context& context,
                                             Findings& findings);
void check_call(const Located<call::DestroyShaderModule>& call, const Context& context, Findings& findings);

}  // namespace shadervet
