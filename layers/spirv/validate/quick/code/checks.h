// What the files about instructions offer to each other and to those about declarations.
#pragma once

#include "spirv/validate/quick/rule.h"
#include "spirv/validate/quick/state.h"

namespace shadervet::spirv::quick {

// Builds the current function's graph and dominators, and checks that its control flow is structured.
bool check_control_flow(State& state);

// Whether the values are exactly the members, elements, columns or components of the type.
bool has_constituents(const State& state, const Type& type, std::span<const Id> values);

enum class Access : uint8_t { Read, Write };

// `operands` starts at the instruction's memory operand mask, and is empty if it has none.
bool check_memory_operands(State& state, const Type& pointer, Access access, std::span<const uint32_t> operands);
bool check_writable(State& state, Id pointer);
bool check_memory_scope(State& state, Id scope);

bool is_image_type(const State& state, const Type& type);

bool is_cooperative_matrix_type(const State& state, const Type& type);
bool is_tensor_addressing_type(const State& state, const Type& type);
bool matrix_shapes_match(const State& state, const Type& result, const Type& operand, bool may_change_use);

// An instruction of NonSemantic.Shader.DebugInfo.
bool check_debug_info(State& state, Instruction instruction);
// The optimizer puts a DebugNoScope after the terminator of a block.
bool is_debug_no_scope(const State& state, Instruction instruction);

}  // namespace shadervet::spirv::quick
