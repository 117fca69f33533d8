#pragma once

#include <array>

#include "spirv/core/instruction.h"

namespace shadervet::spirv {

// The non-uniform group operations: four from extensions, and the consecutive ones of SPIR-V 1.3.
inline constexpr auto kGroupOpcodes = [] {
    using spv::Op;
    constexpr auto kFirst = static_cast<size_t>(Op::OpGroupNonUniformElect);
    constexpr size_t kCoreCount = static_cast<size_t>(Op::OpGroupNonUniformQuadSwap) - kFirst + 1;
    std::array<Op, 4 + kCoreCount> opcodes = {Op::OpGroupNonUniformRotateKHR, Op::OpGroupNonUniformPartitionNV,
                                              Op::OpGroupNonUniformQuadAllKHR, Op::OpGroupNonUniformQuadAnyKHR};
    for (size_t index = 0; index < kCoreCount; ++index) {
        opcodes[4 + index] = static_cast<Op>(kFirst + index);
    }
    return opcodes;
}();

}  // namespace shadervet::spirv
