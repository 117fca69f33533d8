// The instructions that load, store or atomically change memory.
#pragma once

#include <optional>
#include <vector>

#include "spirv/specialize/shader.h"

namespace shadervet::spirv {

// Those that the entry point reaches.
std::vector<Instruction> all_atomics(const Shader& shader);

// An OpLoad or an OpStore.
struct MemoryAccess {
    Id pointer;
    Id type;             // Of the value.
    uint32_t alignment;  // From the Aligned operand. Zero without one.
};

std::optional<MemoryAccess> as_memory_access(const Module& module, Instruction instruction);

}  // namespace shadervet::spirv
