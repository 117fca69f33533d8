// A device with descriptor heaps, and stages with mappings.
#pragma once

#include <cstring>

#include "support/layout_routes.h"

#ifdef VK_EXT_descriptor_heap

namespace shadervet::test {

using Mapping = VkDescriptorSetAndBindingMappingEXT;
using Source = VkDescriptorMappingSourceEXT;

inline constexpr Source kConstantOffset = VK_DESCRIPTOR_MAPPING_SOURCE_HEAP_WITH_CONSTANT_OFFSET_EXT;
inline constexpr Source kPushIndex = VK_DESCRIPTOR_MAPPING_SOURCE_HEAP_WITH_PUSH_INDEX_EXT;
inline constexpr Source kIndirectIndex = VK_DESCRIPTOR_MAPPING_SOURCE_HEAP_WITH_INDIRECT_INDEX_EXT;
inline constexpr Source kIndexArray = VK_DESCRIPTOR_MAPPING_SOURCE_HEAP_WITH_INDIRECT_INDEX_ARRAY_EXT;
inline constexpr Source kRecordIndex = VK_DESCRIPTOR_MAPPING_SOURCE_HEAP_WITH_SHADER_RECORD_INDEX_EXT;
inline constexpr Source kHeapData = VK_DESCRIPTOR_MAPPING_SOURCE_RESOURCE_HEAP_DATA_EXT;
inline constexpr Source kPushData = VK_DESCRIPTOR_MAPPING_SOURCE_PUSH_DATA_EXT;
inline constexpr Source kRecordData = VK_DESCRIPTOR_MAPPING_SOURCE_SHADER_RECORD_DATA_EXT;
inline constexpr Source kPushAddress = VK_DESCRIPTOR_MAPPING_SOURCE_PUSH_ADDRESS_EXT;
inline constexpr Source kIndirectAddress = VK_DESCRIPTOR_MAPPING_SOURCE_INDIRECT_ADDRESS_EXT;
inline constexpr Source kRecordAddress = VK_DESCRIPTOR_MAPPING_SOURCE_SHADER_RECORD_ADDRESS_EXT;

// Samplers are aligned to 8 bytes, buffers to 16, images to 32 and tensors to 64. Push data has 256 bytes.
inline DeviceSetup heap_setup() {
    return DeviceSetup::everything().with_properties([](DeviceProperties& all) {
        VkPhysicalDeviceDescriptorHeapPropertiesEXT& heap = all.descriptor_heap_ext;
        heap.samplerDescriptorSize = heap.samplerDescriptorAlignment = 8;
        heap.bufferDescriptorSize = heap.bufferDescriptorAlignment = 16;
        heap.imageDescriptorSize = heap.imageDescriptorAlignment = 32;
        heap.maxPushDataSize = 256;
        heap.maxDescriptorHeapEmbeddedSamplers = 2;
        heap.minSamplerHeapReservedRangeWithEmbedded = 16;
        all.descriptor_heap_tensor_arm.tensorDescriptorSize = all.descriptor_heap_tensor_arm.tensorDescriptorAlignment =
            64;
        all.tensor_arm.shaderTensorSupportedStages = VK_SHADER_STAGE_COMPUTE_BIT;
        all.push_constant_bank_nv.maxGraphicsPushDataBanks = 4;
        all.push_constant_bank_nv.maxComputePushDataBanks = 2;
        all.core.limits.minUniformBufferOffsetAlignment = 64;
        all.core.limits.maxSamplerAllocationCount = 4;
    });
}

// Of one binding of set 0, with zeros for `sourceData`.
inline Mapping mapping_of(Source source, uint32_t binding = 0,
                          VkSpirvResourceTypeFlagsEXT mask = VK_SPIRV_RESOURCE_TYPE_ALL_EXT) {
    Mapping mapping{VK_STRUCTURE_TYPE_DESCRIPTOR_SET_AND_BINDING_MAPPING_EXT, nullptr, 0, binding, 1, mask, source};
    mapping.sourceData.indirectIndex = {};  // The largest member.
    return mapping;
}

// A mapping with one member of its `sourceData` set.
template <class Part, class Member>
Mapping mapping_of(Source source, Member Part::* member, std::type_identity_t<Member> value) {
    Mapping mapping = mapping_of(source);
    Part part{};
    part.*member = value;
    std::memcpy(&mapping.sourceData, &part, sizeof(part));
    return mapping;
}

inline Messages check_mappings(Route route, TestDevice& device, const Code& code,
                               const std::vector<Mapping>& mappings) {
    const VkShaderDescriptorSetAndBindingMappingInfoEXT info{
        VK_STRUCTURE_TYPE_SHADER_DESCRIPTOR_SET_AND_BINDING_MAPPING_INFO_EXT, nullptr,
        static_cast<uint32_t>(mappings.size()), mappings.data()};
    return check_on(route, device, code, {.chain = &info, .uses_heap = true});
}

using Data = VkDescriptorMappingSourceDataEXT;
using ConstantOffset = VkDescriptorMappingSourceConstantOffsetEXT;
using PushIndex = VkDescriptorMappingSourcePushIndexEXT;
using IndirectIndex = VkDescriptorMappingSourceIndirectIndexEXT;
using IndexArray = VkDescriptorMappingSourceIndirectIndexArrayEXT;
using RecordIndex = VkDescriptorMappingSourceShaderRecordIndexEXT;
using HeapData = VkDescriptorMappingSourceHeapDataEXT;
using IndirectAddress = VkDescriptorMappingSourceIndirectAddressEXT;

}  // namespace shadervet::test

#endif
