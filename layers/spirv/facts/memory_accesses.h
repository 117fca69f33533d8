// The instructions that load, store or atomically change memory.
#pragma once

#include <optional>
#include <vector>

#include "spirv/specialize/shader.h"

namespace shadervet::spirv {

// Returns the atomic instructions in the functions that the entry point calls, including its own.
std::vector<Instruction> all_atomics(const Shader& shader);

// An OpLoad or an OpStore.
struct MemoryAccess {
    Id pointer;
    Id type;             // The type of the value that is loaded or stored.
    uint32_t alignment;  // From the Aligned operand. Zero without one.
};

std::optional<MemoryAccess> as_memory_access(const Module& module, Instruction instruction);

}  // namespace shadervet::spirv
