// Computes the byte offset of a pointer into a descriptor heap.
//
// It follows access chains and copies back to the heap's built-in variable, and adds up member offsets and array
// strides. Indexes that are not constant contribute the greatest common divisor of their strides. It gives up on any
// other source of the pointer, an unknown stride or offset, and a negative index.
#pragma once

#include <functional>
#include <unordered_map>

#include "spirv/core/types.h"
#include "spirv/specialize/shader.h"

namespace shadervet::spirv {

// `constant` plus some multiple of `step` bytes from the base of the heap. The step is zero if all indexes are
// constant.
struct HeapOffset {
    uint64_t constant = 0;
    uint64_t step = 0;
};

class HeapOffsets {
  public:
    // Returns the device's value of OpConstantSizeOfEXT for a type.
    using SizeOf = std::function<std::optional<uint64_t>(Instruction type)>;

    HeapOffsets(const Shader& shader, SizeOf size_of) : shader_(shader), size_of_(std::move(size_of)) {}

    // Empty if the pointer is not into a heap, or its offset is unknown.
    std::optional<HeapOffset> of(Id pointer);
    // Reads the member's Offset or OffsetIdEXT decoration.
    std::optional<uint64_t> member_offset(Id structure, uint32_t member) const;

  private:
    std::optional<uint64_t> value_of(Id constant) const;
    std::optional<uint64_t> stride_of(Id type) const;
    bool add_element(HeapOffset& offset, Id index, std::optional<uint64_t> stride) const;
    std::optional<HeapOffset> follow(HeapOffset offset, const AccessChain& chain) const;

    const Shader& shader_;
    SizeOf size_of_;
    std::unordered_map<Id, std::optional<HeapOffset>> known_;
};

}  // namespace shadervet::spirv
