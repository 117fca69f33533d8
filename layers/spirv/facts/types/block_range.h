#pragma once

#include <unordered_map>

#include "spirv/specialize/shader.h"

namespace shadervet::spirv {

// The bytes [begin, end) that the members of a struct occupy. Padding after the last one does not count.
struct BlockRange {
    uint64_t begin = 0;
    uint64_t end = 0;
    // The members that occupy the first and the last byte.
    uint32_t first_member = kNoMember;
    uint32_t last_member = kNoMember;

    bool empty() const { return begin == end; }
};

// Computes ranges from Offset, ArrayStride and MatrixStride. It never overestimates: an array of unknown length counts
// as one element, and a runtime array as none.
class BlockRanges {
  public:
    BlockRanges(const Shader& shader, std::span<const Id> types);

    // Returns the range of one of `types` or of a type nested in them. It is empty if the type is not a struct.
    BlockRange of(Id structure) const;

  private:
    std::unordered_map<Id, BlockRange> structs_;
};

inline BlockRange block_range(const Shader& shader, Id block) {
    return BlockRanges(shader, std::span(&block, 1)).of(block);
}

}  // namespace shadervet::spirv
