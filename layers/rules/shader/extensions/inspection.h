// What the rules about extensions' instructions share.
#pragma once

#include "rules/common/shader_check.h"

namespace shadervet {

// A ShaderCheck that also knows operands' values. One rule can be broken in several ways here, so it reports a few.
class Inspection : public ShaderCheck {
  public:
    Inspection(const Stage& inspected, const DeviceDescription& description, Findings& findings)
        : ShaderCheck(inspected, description, findings, 8) {}

    // For a rule about an operand's value, which only an instruction that can run is able to break.
    template <class... Args>
    void value_error(MessageId id, spirv::Instruction place, Format<Args...> format, const Args&... args) {
        if (can_run(place)) {
            error<Args...>(id, place, format, args...);
        }
    }

    // The value of the ID in that word, if it is a constant.
    std::optional<uint64_t> integer(spirv::Instruction instruction, uint32_t word) const {
        return shader.constants().integer(instruction.word(word));
    }
    // A constant component of the vector in that word, also where the vector is put together at run time.
    std::optional<spirv::Scalar> component(spirv::Instruction instruction, uint32_t word, uint32_t index) const;
    // The types with that opcode. In a module with several entry points, only those that this one uses.
    std::vector<spirv::Instruction> types(spv::Op opcode) const;

    // Where a message about the type should point.
    spirv::Instruction place_of(spirv::Instruction type) const;

    // `use` is a type or instruction that works only in the `supported` stages, which the property `limit` gives.
    void require_stage(MessageId id, spirv::Instruction use, VkShaderStageFlags supported, const char* limit);

  private:
    bool can_run(spirv::Instruction instruction) const;
};

void check_rays(Inspection& code);
void check_cooperative_matrices(Inspection& code);
void check_cooperative_vectors(Inspection& code);
void check_cooperative_memory(Inspection& code);
void check_tensors(Inspection& code);
void check_image_processing(Inspection& code);
void check_tile_shading(Inspection& code);
void check_wait_queues(Inspection& code);
void check_shader_enqueue(Inspection& code);

}  // namespace shadervet
