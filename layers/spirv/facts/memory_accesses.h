// The instructions that load, store or atomically change memory.
#pragma once

#include <array>
#include <optional>

#include "spirv/specialize/shader.h"

namespace shadervet::spirv {

inline constexpr std::array kAtomicOpcodes = {spv::Op::OpAtomicLoad,       spv::Op::OpAtomicStore,
                                              spv::Op::OpAtomicExchange,   spv::Op::OpAtomicCompareExchange,
                                              spv::Op::OpAtomicIIncrement, spv::Op::OpAtomicIDecrement,
                                              spv::Op::OpAtomicIAdd,       spv::Op::OpAtomicISub,
                                              spv::Op::OpAtomicSMin,       spv::Op::OpAtomicUMin,
                                              spv::Op::OpAtomicSMax,       spv::Op::OpAtomicUMax,
                                              spv::Op::OpAtomicAnd,        spv::Op::OpAtomicOr,
                                              spv::Op::OpAtomicXor,        spv::Op::OpAtomicFAddEXT,
                                              spv::Op::OpAtomicFMinEXT,    spv::Op::OpAtomicFMaxEXT};

// An OpLoad or an OpStore.
struct MemoryAccess {
    Id pointer;
    Id type;             // The type of the value that is loaded or stored.
    uint32_t alignment;  // From the Aligned operand. Zero without one.
};

std::optional<MemoryAccess> as_memory_access(const Module& module, Instruction instruction);

}  // namespace shadervet::spirv
