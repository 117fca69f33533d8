// Where in a descriptor heap a pointer points.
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
    // Gives what OpConstantSizeOfEXT is for a type on the device.
    using SizeOf = std::function<std::optional<uint64_t>(Instruction type)>;

    HeapOffsets(const Shader& shader, SizeOf size_of) : shader_(shader), size_of_(std::move(size_of)) {}

    // Nothing unless access chains alone lead from a heap's built-in to the pointer, with known strides and offsets.
    std::optional<HeapOffset> of(Id pointer);
    // From Offset or OffsetIdEXT.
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
