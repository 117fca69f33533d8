#pragma once

#include "spirv/core/entry_facts.h"

namespace shadervet::spirv {

// Fills in each variable's `access`. It follows pointers and image handles back from the instructions that use them,
// through access chains, selections, calls and pointers that are stored in variables.
void trace_accesses(const Module& module, std::span<const Function* const> functions, std::span<Variable> variables);

// Its image is in word 3.
bool reads_texels(spv::Op opcode);
bool is_atomic(spv::Op opcode);
// The pointer that an atomic instruction works on.
Id atomic_pointer(Instruction atomic);

struct PointerOperand {
    Id pointer;
    bool is_written;  // Otherwise it is read.
};

// Of an OpExtInst that has one: the output of Modf or Frexp, or what is interpolated.
std::optional<PointerOperand> extended_pointer(const Module& module, Instruction extended);

}  // namespace shadervet::spirv
