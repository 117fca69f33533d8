// How many bytes types and variables take. Sizes saturate, and an array of unknown length counts as empty.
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

    // Returns the size of one of `types` or of a type nested in them.
    TypeSize of(Id type) const;

  private:
    TypeSize measure(Instruction type) const;
    TypeSize measure_struct(Instruction type) const;

    const Shader& shader_;
    std::unordered_map<Id, TypeSize> sizes_;
};

// The bytes that the variables of one storage class use. Without an explicit layout, the padding is the driver's
// choice.
struct MemoryUse {
    uint64_t least = 0;                           // A lower bound, without implicit padding.
    uint64_t padded = 0;                          // By the std430 rules, in the order of the variables' IDs.
    uint64_t with_unused = 0;                     // As `padded`, with the unused variables that may count too.
    std::vector<std::pair<uint64_t, Id>> shares;  // The lower bound for each variable, with its ID.
    std::vector<std::pair<uint64_t, Id>> unused_shares;
};

// Counts the variables that the entry point statically uses. Blocks alias each other, so only the largest counts.
// The specification exempts unused variables only if they are in workgroup memory and are not blocks.
MemoryUse memory_use(const Shader& shader, spv::StorageClass storage);

}  // namespace shadervet::spirv
