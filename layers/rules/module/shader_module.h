// Rules for the commands that create, destroy and identify shader modules.
#pragma once

#include "model/pipeline/stage.h"

namespace shadervet {

// Returns the module's code, or null if it has none.
std::shared_ptr<const ShaderCode> check_call(const Located<call::CreateShaderModule>& call, const Context& context,
                                             Findings& findings);
void check_call(const Located<call::DestroyShaderModule>& call, const Context& context, Findings& findings);

// Each returns the code whose identifier is asked for, or null.
std::shared_ptr<const ShaderCode> check_call(const Located<call::GetShaderModuleIdentifierEXT>& call,
                                             const Context& context, Findings& findings);
std::shared_ptr<const ShaderCode> check_call(const Located<call::GetShaderModuleCreateInfoIdentifierEXT>& call,
                                             const Context& context, Findings& findings);

}  // namespace shadervet
