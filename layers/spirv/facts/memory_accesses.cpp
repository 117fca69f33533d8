#include "spirv/facts/memory_accesses.h"

namespace shadervet::spirv {

using spv::Op;

std::optional<MemoryAccess> as_memory_access(const Module& module, Instruction instruction) {
    if (!instruction.is(Op::OpLoad) && !instruction.is(Op::OpStore)) {
        return std::nullopt;
    }
    const Instruction value = instruction.is(Op::OpLoad) ? instruction : module.definition(instruction.object());
    // Aligned is the lowest bit of the mask that takes a parameter, so its parameter comes first.
    const bool is_aligned = (instruction.memory_access() & spv::MemoryAccess::Aligned) != 0;
    return MemoryAccess{instruction.pointer(), value.type_id(),
                        is_aligned ? instruction.parameter_of(spv::Operand::MemoryAccess) : 0};
}

}  // namespace shadervet::spirv
