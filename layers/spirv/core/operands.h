// Finds the IDs among an instruction's operands, using the operand patterns generated from the grammar.
#pragma once

#include <bit>

#include "spirv/core/instruction.h"

namespace shadervet::spirv {

// Calls `visit` for each ID parameter of the memory operand mask at `index`, and returns the index after them.
template <class Visit>
uint32_t skip_memory_access(Instruction instruction, uint32_t index, Visit& visit) {
    constexpr uint32_t kWithId = spv::MemoryAccess::MakePointerAvailable | spv::MemoryAccess::MakePointerVisible;
    const uint32_t mask = instruction.word(index);
    index += (mask & spv::MemoryAccess::Aligned) != 0 ? 2 : 1;
    for (int left = std::popcount(mask & kWithId); left > 0; --left, ++index) {
        visit(instruction.word(index), index);
    }
    return index;
}

// Calls `visit(id, word_index)` for each ID that the instruction uses, except its result type and the labels of an
// OpSwitch.
template <class Visit>
void for_each_used_id(Instruction instruction, Visit visit) {
    const spv::ResultWords result = spv::result_words(instruction.opcode());
    uint32_t index = 1 + uint32_t{result.has_type} + uint32_t{result.has_id};
    const char* pattern = spv::operand_pattern(instruction.opcode());
    if (instruction.is(spv::Op::OpSpecConstantOp)) {
        pattern = spv::operand_pattern(instruction.as<spv::Op>(index++));
    }
    while (index < instruction.word_count() && *pattern != '\0' && *pattern != 'P') {
        if (*pattern == 'i' || *pattern == 'I') {
            visit(instruction.word(index), index);
        }
        if (*pattern == 'm') {
            index = skip_memory_access(instruction, index, visit);
        } else {
            index = *pattern == 's' ? instruction.after_string(index) : index + 1;
        }
        pattern += *pattern == 'I' ? 0 : 1;
    }
}

}  // namespace shadervet::spirv
