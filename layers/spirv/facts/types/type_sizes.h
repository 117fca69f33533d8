// How many bytes types and variables take. Sizes saturate, and an array whose length has no value counts as empty.
#pragma once

#include <unordered_map>

#include "spirv/specialize/shader.h"

namespace shadervet::spirv {

struct TypeSize {
    uint64_t packed = 0;     // With no padding at all. A Boolean takes four bytes.
    uint64_t padded = 0;     // By the std430 rules.
    uint64_t alignment = 1;  // By the std430 rules.
};

class TypeSizes {
  public:
    TypeSizes(const Shader& shader, std::span<const Id> types);

    // Of one of those types, or any inside them.
    TypeSize of(Id type) const;

  private:
    TypeSize measure(Instruction type) const;
    TypeSize measure_struct(Instruction type) const;

    const Shader& shader_;
    std::unordered_map<Id, TypeSize> sizes_;
};

// What the variables of one storage class take. Without an explicit layout, the padding is the driver's choice.
struct MemoryUse {
    uint64_t least = 0;
    uint64_t padded = 0;                          // By the std430 rules, in the order of the variables' IDs.
    std::vector<std::pair<uint64_t, Id>> shares;  // The least size of each variable.
};

// Of the variables that the entry point uses. Blocks in Workgroup memory alias each other.
MemoryUse memory_use(const Shader& shader, spv::StorageClass storage);

}  // namespace shadervet::spirv
