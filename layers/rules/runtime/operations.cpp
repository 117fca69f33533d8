#include "rules/runtime/operations.h"

#include "spirv/operands.h"

namespace shadervet {

using spirv::Instruction;
using spv::Op;

std::vector<Instruction> all_atomics(const spirv::Shader& shader) {
    return shader.all({Op::OpAtomicLoad, Op::OpAtomicStore, Op::OpAtomicExchange, Op::OpAtomicCompareExchange,
                       Op::OpAtomicIIncrement, Op::OpAtomicIDecrement, Op::OpAtomicIAdd, Op::OpAtomicISub,
                       Op::OpAtomicSMin, Op::OpAtomicUMin, Op::OpAtomicSMax, Op::OpAtomicUMax, Op::OpAtomicAnd,
                       Op::OpAtomicOr, Op::OpAtomicXor, Op::OpAtomicFAddEXT, Op::OpAtomicFMinEXT, Op::OpAtomicFMaxEXT});
}

std::optional<MemoryAccess> as_memory_access(const spirv::Module& module, Instruction instruction) {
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

SingleAssignments::SingleAssignments(const spirv::Shader& shader) {
    const auto note_use = [&](Instruction user, spirv::Id id, uint32_t index) {
        if (const auto found = stores.find(id); found != stores.end()) {
            if (user.is(Op::OpStore) && index == 1 && !found->second) {
                found->second = user;
            } else {
                stores.erase(found);
            }
        }
    };
    for (const spirv::Function* function : shader.facts().functions()) {
        for (const Instruction one : function->instructions()) {
            if (one.is(Op::OpVariable) && one.word_count() == 4) {
                stores.emplace(one.result_id(), Instruction());
            } else if (!one.is(Op::OpLoad) && !shader.module().is_non_semantic(one)) {
                spirv::for_each_used_id(one, [&](spirv::Id id, uint32_t index) { note_use(one, id, index); });
            }
        }
    }
}

}  // namespace shadervet
