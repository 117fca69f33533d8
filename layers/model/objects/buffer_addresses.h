// Which buffers a device address lies in, and how they and their memory were created.
#pragma once

#include <vulkan/vulkan.h>

#include <mutex>
#include <optional>
#include <unordered_map>
#include <vector>

namespace shadervet {

struct AddressedBuffer {
    VkBuffer handle = VK_NULL_HANDLE;
    VkBufferUsageFlags2 usage = 0;
    VkDeviceSize size = 0;
    VkDeviceAddress address = 0;                        // Zero until the application has asked for it.
    std::optional<VkMemoryAllocateFlags> memory_flags;  // Unset for a sparse or unbound buffer.
};

// Safe from any thread.
class BufferAddresses {
  public:
    void add_buffer(VkBuffer buffer, const VkBufferCreateInfo& info);
    void remove_buffer(VkBuffer buffer);
    void add_memory(VkDeviceMemory memory, const VkMemoryAllocateInfo& info);
    void remove_memory(VkDeviceMemory memory);
    void bind(VkBuffer buffer, VkDeviceMemory memory);
    void set_address(VkBuffer buffer, VkDeviceAddress address);

    // Buffers may alias, so there can be several.
    std::vector<AddressedBuffer> at(VkDeviceAddress address) const;

  private:
    mutable std::mutex mutex_;
    std::unordered_map<VkBuffer, AddressedBuffer> buffers_;
    std::unordered_map<VkDeviceMemory, VkMemoryAllocateFlags> memory_flags_;
};

}  // namespace shadervet
