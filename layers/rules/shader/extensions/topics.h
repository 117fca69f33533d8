// What the rules about extensions' instructions share.
#pragma once

#include "rules/common/shader_check.h"

namespace shadervet {

// The value of the ID in that word, if it is a constant.
inline std::optional<uint64_t> integer_at(const ShaderCheck& check, spirv::Instruction instruction, uint32_t word) {
    return check.shader.constants().integer(instruction.word(word));
}
// A constant component of the vector in that word, also where the vector is put together at run time.
std::optional<spirv::Scalar> component_at(const ShaderCheck& check, spirv::Instruction instruction, uint32_t word,
                                          uint32_t index);
// The types with that opcode. In a module with several entry points, only those that this one uses.
std::vector<spirv::Instruction> used_types(const ShaderCheck& check, spv::Op opcode);

// Where a message about the type should point.
spirv::Instruction place_of(const ShaderCheck& check, spirv::Instruction type);

// `use` is a type or instruction that works only in the `supported` stages, which the property `limit` gives.
void require_stage(ShaderCheck& check, MessageId id, spirv::Instruction use, VkShaderStageFlags supported,
                   const char* limit);

void check_rays(ShaderCheck& check);
void check_cooperative_matrices(ShaderCheck& check);
void check_cooperative_vectors(ShaderCheck& check);
void check_cooperative_memory(ShaderCheck& check);
void check_tensors(ShaderCheck& check);
void check_image_processing(ShaderCheck& check);
void check_tile_shading(ShaderCheck& check);
void check_wait_queues(ShaderCheck& check);
void check_shader_enqueue(ShaderCheck& check);

}  // namespace shadervet
