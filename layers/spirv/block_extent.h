#pragma once

#include "spirv/shader.h"

namespace shadervet::spirv {

// The bytes [begin, end) that the members of a struct occupy. Padding after the last one does not count.
struct Extent {
    uint64_t begin = 0;
    uint64_t end = 0;
    // The members that lie first and last.
    uint32_t first_member = kNoMember;
    uint32_t last_member = kNoMember;

    bool empty() const { return begin == end; }
};

// By Offset, ArrayStride and MatrixStride. It never overstates: an array of unknown length counts as one element, and
// a runtime array as none.
Extent block_extent(const Shader& shader, Id block);

}  // namespace shadervet::spirv
