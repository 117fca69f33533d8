#include "spirv/validate/stand_ins.h"

#include <algorithm>
#include <unordered_set>

#include "spirv/core/binary.h"

namespace shadervet::spirv {
namespace {

// Whether it is made only of numbers and Booleans. `data_types` are the earlier types that are.
bool is_data_type(Instruction type, const std::unordered_set<Id>& data_types) {
    switch (type.opcode()) {
        case spv::Op::OpTypeBool:
        case spv::Op::OpTypeInt:
        case spv::Op::OpTypeFloat:
        case spv::Op::OpTypeVector:
        case spv::Op::OpTypeVectorIdEXT:
        case spv::Op::OpTypeMatrix:
        case spv::Op::OpTypeCooperativeMatrixKHR: return true;
        case spv::Op::OpTypeArray: return data_types.contains(type.element_type());
        case spv::Op::OpTypeStruct:
            return std::ranges::all_of(type.member_types(), [&](Id member) { return data_types.contains(member); });
        default: return false;
    }
}

}  // namespace

bool is_plain_computation(std::span<const uint32_t> words, Instruction instruction) {
    using spv::Op;
    if (instruction.type_id() == 0 || instruction.result_id() == 0 || instruction.is(Op::OpUndef) ||
        instruction.is(Op::OpFunctionCall) || instruction.is(Op::OpFunction) ||
        instruction.is(Op::OpFunctionParameter) || instruction.is(Op::OpVariable)) {
        return false;
    }
    std::unordered_set<Id> pointers;  // Types and values.
    std::unordered_set<Id> data_types;
    bool is_in_function = false;
    for (const Instruction earlier : Instructions(words.subspan(kHeaderWords))) {
        if (earlier == instruction) {
            break;
        }
        is_in_function |= earlier.is(Op::OpFunction);
        if (earlier.is(Op::OpTypePointer) || earlier.is(Op::OpTypeUntypedPointerKHR) ||
            pointers.contains(earlier.type_id())) {
            pointers.insert(earlier.result_id());
        } else if (is_data_type(earlier, data_types)) {
            data_types.insert(earlier.result_id());
        }
    }
    // Whatever takes a pointer may write through it. An extended instruction's number is not an ID.
    const std::span<const uint32_t> operands = instruction.is(Op::OpExtInst)
                                                   ? instruction.parameters_of(spv::Operand::Instruction)
                                                   : instruction.in_operands();
    const bool only_reads = instruction.is(Op::OpLoad) || instruction.is(Op::OpCompositeExtract) ||
                            instruction.is(Op::OpCompositeInsert) || instruction.is(Op::OpVectorShuffle);
    return is_in_function && data_types.contains(instruction.type_id()) &&
           (only_reads || std::ranges::none_of(operands, [&](Id id) { return pointers.contains(id); }));
}

std::vector<uint32_t> with_stand_ins(std::span<const uint32_t> words, std::span<const uint32_t> offsets) {
    constexpr uint32_t kUndefWords = kUndefHead >> 16;
    constexpr uint32_t kNop = 1U << 16 | static_cast<uint32_t>(spv::Op::OpNop);
    std::vector<uint32_t> copy(words.begin(), words.end());
    for (const Instruction one : Instructions(words.subspan(kHeaderWords))) {
        const auto offset = static_cast<uint32_t>(one.data() - words.data());
        if (one.word_count() >= kUndefWords && std::ranges::binary_search(offsets, offset)) {
            copy[offset] = kUndefHead;
            std::ranges::fill(std::span(copy).subspan(offset + kUndefWords, one.word_count() - kUndefWords), kNop);
        }
    }
    return copy;
}

}  // namespace shadervet::spirv
