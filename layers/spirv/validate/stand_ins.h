// Replaces faulty computations by OpUndef, so that the rules can read the rest of the code.
#pragma once

#include <span>
#include <vector>

#include "spirv/core/instruction.h"

namespace shadervet::spirv {

// The first word of an OpUndef, which its type and its result ID follow.
inline constexpr uint32_t kUndefHead = 3U << 16 | static_cast<uint32_t>(spv::Op::OpUndef);

// Whether the instruction is in a function, and does nothing but give a value that holds no pointer or descriptor.
bool is_plain_computation(std::span<const uint32_t> words, Instruction instruction);

// Returns the module with an OpUndef, padded with OpNop, for each instruction at one of the sorted word offsets.
std::vector<uint32_t> with_stand_ins(std::span<const uint32_t> words, std::span<const uint32_t> offsets);

}  // namespace shadervet::spirv
