#include "spirv/facts/memory_accesses.h"

namespace shadervet::spirv {

using spv::Op;

std::vector<Instruction> all_atomics(const Shader& shader) {
    return shader.all({Op::OpAtomicLoad, Op::OpAtomicStore, Op::OpAtomicExchange, Op::OpAtomicCompareExchange,
                       Op::OpAtomicIIncrement, Op::OpAtomicIDecrement, Op::OpAtomicIAdd, Op::OpAtomicISub,
                       Op::OpAtomicSMin, Op::OpAtomicUMin, Op::OpAtomicSMax, Op::OpAtomicUMax, Op::OpAtomicAnd,
                       Op::OpAtomicOr, Op::OpAtomicXor, Op::OpAtomicFAddEXT, Op::OpAtomicFMinEXT, Op::OpAtomicFMaxEXT});
}

std::optional<MemoryAccess> as_memory_access(const Module& module, Instruction instruction) {
    const auto alignment = [&](uint32_t mask_index) {
        return (instruction.word(mask_index) & spv::MemoryAccess::Aligned) != 0 ? instruction.word(mask_index + 1) : 0;
    };
    if (instruction.is(Op::OpLoad)) {
        return MemoryAccess{instruction.word(3), instruction.word(1), alignment(4)};
    }
    if (instruction.is(Op::OpStore)) {
        return MemoryAccess{instruction.word(1), module.definition(instruction.word(2)).type_id(), alignment(3)};
    }
    return std::nullopt;
}

}  // namespace shadervet::spirv
