#pragma once

#include "spirv/core/entry_facts.h"

namespace shadervet::spirv {

// Fills in each variable's `access`. It follows pointers and image handles back from the instructions that use them,
// through access chains, selections, calls and pointers that are stored in variables.
void trace_accesses(const Module& module, std::span<const Function* const> functions, std::span<Variable> variables);

// Whether the opcode reads texels from its image_operand().
bool reads_texels(spv::Op opcode);
// The image or sampled image that an image instruction works on, whatever the operand's name.
Id image_operand(Instruction instruction);
bool is_atomic(spv::Op opcode);

struct PointerOperand {
    Id pointer;
    bool is_written;  // Otherwise it is read.
};

// Returns the pointer operand of a GLSL.std.450 instruction: the output of Modf or Frexp, or an interpolant.
std::optional<PointerOperand> extended_pointer(const Module& module, Instruction extended);

}  // namespace shadervet::spirv
