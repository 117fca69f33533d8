// The two passes over a module.
#pragma once

#include "spirv/validate/quick/rule.h"
#include "spirv/validate/quick/state.h"

namespace shadervet::spirv::quick {

// The first pass. It checks the order of the instructions, and finds the definitions, functions and blocks.
bool index_module(State& state);

// The second pass. It checks each instruction against the grammar and its rule.
bool check_instructions(State& state);

// Whether the module has the version or an extension that an instruction or enumerant needs.
bool is_in_version(const State& state, const spv::Syntax& syntax);
// Whether it has one of the capabilities, if any is needed.
bool has_capability_for(const State& state, const spv::Syntax& syntax);

// The part of the second pass that a rule decides. OpSpecConstantOp applies it to the instruction that it holds.
bool follows_rule(State& state, const OpcodeRule& entry, Instruction instruction);

// Whether the value is defined on every path to the end of a block of the current function.
bool is_available(State& state, Id value, BlockNumber block, uint16_t permits);

}  // namespace shadervet::spirv::quick
