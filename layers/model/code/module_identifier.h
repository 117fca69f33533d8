// Which code a shader module identifier stood for when the application queried it.
#pragma once

#include "model/code/code_store.h"

namespace shadervet {

void remember_identifier(const VkShaderModuleIdentifierEXT& identifier, const ShaderCode& code, CodeStore& store);
// Null for an identifier that we have not seen, which is legal.
std::shared_ptr<const ShaderCode> recall_identifier(const VkPipelineShaderStageModuleIdentifierCreateInfoEXT& info,
                                                    CodeStore& store);

}  // namespace shadervet
