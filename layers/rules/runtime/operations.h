// Groups of instructions that several topics look at.
#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "spirv/shader.h"

namespace shadervet {

// Those that the entry point reaches.
std::vector<spirv::Instruction> all_atomics(const spirv::Shader& shader);

// An OpLoad or an OpStore.
struct MemoryAccess {
    spirv::Id pointer;
    spirv::Id type;      // Of the value.
    uint32_t alignment;  // From the Aligned operand. Zero without one.
};

std::optional<MemoryAccess> as_memory_access(const spirv::Module& module, spirv::Instruction instruction);

// The local variables that are stored to once and otherwise only loaded, as unoptimized code has for each name. A fact
// of the shader.
struct SingleAssignments {
    explicit SingleAssignments(const spirv::Shader& shader);

    std::unordered_map<spirv::Id, spirv::Instruction> stores;  // By variable.
};

}  // namespace shadervet
