// Hooks that record buffers and their addresses, for VkComputePipelineIndirectBufferInfoNV. They check nothing.
#include <array>

#include "chassis/hooks.h"
#include "chassis/hooks/object_hooks.h"

namespace shadervet {
namespace {

VKAPI_ATTR VkResult VKAPI_CALL create_buffer(VkDevice handle, const VkBufferCreateInfo* info,
                                             const VkAllocationCallbacks* allocator, VkBuffer* buffer) {
    Device& device = Device::of(handle);
    if (info != nullptr && !device.validate_chain("vkCreateBuffer", info->pNext)) {
        return refuse(buffer, 1);
    }
    const VkResult result = device.next.CreateBuffer(handle, info, allocator, buffer);
    if (result == VK_SUCCESS && info != nullptr && buffer != nullptr) {
        device.guard("vkCreateBuffer", [&] { device.buffers.add_buffer(*buffer, *info); });
    }
    return result;
}

VKAPI_ATTR void VKAPI_CALL destroy_buffer(VkDevice handle, VkBuffer buffer, const VkAllocationCallbacks* allocator) {
    Device& device = Device::of(handle);
    device.buffers.remove_buffer(buffer);
    device.next.DestroyBuffer(handle, buffer, allocator);
}

VKAPI_ATTR VkResult VKAPI_CALL allocate_memory(VkDevice handle, const VkMemoryAllocateInfo* info,
                                               const VkAllocationCallbacks* allocator, VkDeviceMemory* memory) {
    Device& device = Device::of(handle);
    if (info != nullptr && !device.validate_chain("vkAllocateMemory", info->pNext)) {
        return refuse(memory, 1);
    }
    const VkResult result = device.next.AllocateMemory(handle, info, allocator, memory);
    if (result == VK_SUCCESS && info != nullptr && memory != nullptr) {
        device.guard("vkAllocateMemory", [&] { device.buffers.add_memory(*memory, *info); });
    }
    return result;
}

VKAPI_ATTR void VKAPI_CALL free_memory(VkDevice handle, VkDeviceMemory memory, const VkAllocationCallbacks* allocator) {
    Device& device = Device::of(handle);
    device.buffers.remove_memory(memory);
    device.next.FreeMemory(handle, memory, allocator);
}

VKAPI_ATTR VkResult VKAPI_CALL bind_buffer(VkDevice handle, VkBuffer buffer, VkDeviceMemory memory,
                                           VkDeviceSize offset) {
    Device& device = Device::of(handle);
    const VkResult result = device.next.BindBufferMemory(handle, buffer, memory, offset);
    if (result == VK_SUCCESS) {
        device.buffers.bind(buffer, memory);
    }
    return result;
}

template <auto kNext>
VKAPI_ATTR VkResult VKAPI_CALL bind_buffers(VkDevice handle, uint32_t count, const VkBindBufferMemoryInfo* infos) {
    Device& device = Device::of(handle);
    const VkResult result = (device.next.*kNext)(handle, count, infos);
    for (const VkBindBufferMemoryInfo& info : std::span(infos, result == VK_SUCCESS && infos != nullptr ? count : 0)) {
        device.buffers.bind(info.buffer, info.memory);
    }
    return result;
}

template <auto kNext>
VKAPI_ATTR VkDeviceAddress VKAPI_CALL get_buffer_address(VkDevice handle, const VkBufferDeviceAddressInfo* info) {
    Device& device = Device::of(handle);
    const VkDeviceAddress address = (device.next.*kNext)(handle, info);
    if (info != nullptr) {
        device.buffers.set_address(info->buffer, address);
    }
    return address;
}

}  // namespace

std::span<const Hook> buffer_hooks() {
    static const std::array kHooks = {
        hook<PFN_vkCreateBuffer>("vkCreateBuffer", create_buffer),
        hook<PFN_vkDestroyBuffer>("vkDestroyBuffer", destroy_buffer),
        hook<PFN_vkAllocateMemory>("vkAllocateMemory", allocate_memory),
        hook<PFN_vkFreeMemory>("vkFreeMemory", free_memory),
        hook<PFN_vkBindBufferMemory>("vkBindBufferMemory", bind_buffer),
        hook<PFN_vkBindBufferMemory2>("vkBindBufferMemory2", bind_buffers<&DeviceTable::BindBufferMemory2>),
        hook<PFN_vkBindBufferMemory2KHR>("vkBindBufferMemory2KHR", bind_buffers<&DeviceTable::BindBufferMemory2KHR>),
        hook<PFN_vkGetBufferDeviceAddress>("vkGetBufferDeviceAddress",
                                           get_buffer_address<&DeviceTable::GetBufferDeviceAddress>),
        hook<PFN_vkGetBufferDeviceAddressKHR>("vkGetBufferDeviceAddressKHR",
                                              get_buffer_address<&DeviceTable::GetBufferDeviceAddressKHR>),
        hook<PFN_vkGetBufferDeviceAddressEXT>("vkGetBufferDeviceAddressEXT",
                                              get_buffer_address<&DeviceTable::GetBufferDeviceAddressEXT>),
    };
    return kHooks;
}

}  // namespace shadervet
