#include "rules/common/descriptor_size.h"

#ifdef VK_EXT_descriptor_heap

namespace shadervet {

DescriptorSize DescriptorSize::of(spv::Op type, const DeviceDescription& device) {
    const VkPhysicalDeviceDescriptorHeapPropertiesEXT& heap = device.properties.descriptor_heap_ext;
    const VkPhysicalDeviceDescriptorHeapTensorPropertiesARM& tensors = device.properties.descriptor_heap_tensor_arm;
    switch (type) {
        case spv::Op::OpTypeSampler:
            return {"samplerDescriptorAlignment", heap.samplerDescriptorAlignment, heap.samplerDescriptorSize};
        case spv::Op::OpTypeImage:
        case spv::Op::OpTypeSampledImage:
            return {"imageDescriptorAlignment", heap.imageDescriptorAlignment, heap.imageDescriptorSize};
        case spv::Op::OpTypeStruct:
        case spv::Op::OpTypeBufferEXT:
        case spv::Op::OpTypeAccelerationStructureKHR:
            return {"bufferDescriptorAlignment", heap.bufferDescriptorAlignment, heap.bufferDescriptorSize};
        case spv::Op::OpTypeTensorARM:
            return {"tensorDescriptorAlignment", tensors.tensorDescriptorAlignment, tensors.tensorDescriptorSize};
        default: return {"", 0, 0};
    }
}

}  // namespace shadervet

#endif
