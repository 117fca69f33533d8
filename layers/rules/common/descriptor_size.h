#pragma once

#include "model/device/device.h"
#include "spirv/core/instruction.h"

#ifdef VK_EXT_descriptor_heap

namespace shadervet {

// The size and alignment of one class of descriptor in a heap. Both are zero if the device lacks the extension.
struct DescriptorSize {
    const char* alignment_name;
    uint64_t alignment;
    uint64_t size;

    // `type` is the opcode of the descriptor's type. A struct counts as a buffer, and a combined image sampler as an
    // image.
    static DescriptorSize of(spv::Op type, const DeviceDescription& device);

    bool is_misaligned(uint64_t offset) const { return alignment != 0 && offset % alignment != 0; }
};

}  // namespace shadervet

#endif
