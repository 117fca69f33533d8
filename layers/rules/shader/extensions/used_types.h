// Finds the extension types that a shader uses, and checks that its stage supports them.
#pragma once

#include "rules/common/shader_check.h"

namespace shadervet {

// Returns the types with this opcode. In a module with several entry points, it omits those that this one does not use.
std::vector<spirv::Instruction> used_types(const ShaderCheck& check, spv::Op opcode);
// Returns the instruction that a message about the type should point at, since types have no source line.
spirv::Instruction first_value_of(const ShaderCheck& check, spirv::Instruction type);

// Reports `use`, a type or an instruction, if the stage is not among `supported`. `limit` names the device property
// that holds those stages.
void require_stage(ShaderCheck& check, MessageId id, spirv::Instruction use, VkShaderStageFlags supported,
                   const char* limit);

}  // namespace shadervet
