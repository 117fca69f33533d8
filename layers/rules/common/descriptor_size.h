#pragma once

#include "model/device/device.h"
#include "spirv/core/instruction.h"

#ifdef VK_EXT_descriptor_heap

namespace shadervet {

// How one class of descriptor lies in a heap. The figures are zero if the device lacks the extension.
struct DescriptorSize {
    const char* alignment_name;
    uint64_t alignment;
    uint64_t size;

    // By the opcode of the descriptor's type. A struct stands for a buffer, and a combined image sampler for its image.
    static DescriptorSize of(spv::Op type, const DeviceDescription& device);

    bool misaligns(uint64_t offset) const { return alignment != 0 && offset % alignment != 0; }
};

}  // namespace shadervet

#endif
