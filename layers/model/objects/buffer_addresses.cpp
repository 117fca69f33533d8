#include "model/objects/buffer_addresses.h"

#include "registry/chain.h"

namespace shadervet {

void BufferAddresses::add_buffer(VkBuffer buffer, const VkBufferCreateInfo& info) {
    const auto* usage2 = find_in_chain<VkBufferUsageFlags2CreateInfo>(info.pNext);
    const std::scoped_lock lock(mutex_);
    buffers_[buffer] = {buffer, usage2 != nullptr ? usage2->usage : info.usage, info.size};
}

void BufferAddresses::remove_buffer(VkBuffer buffer) {
    const std::scoped_lock lock(mutex_);
    buffers_.erase(buffer);
}

void BufferAddresses::add_memory(VkDeviceMemory memory, const VkMemoryAllocateInfo& info) {
    const auto* flags = find_in_chain<VkMemoryAllocateFlagsInfo>(info.pNext);
    const std::scoped_lock lock(mutex_);
    memory_flags_[memory] = flags != nullptr ? flags->flags : 0;
}

void BufferAddresses::remove_memory(VkDeviceMemory memory) {
    const std::scoped_lock lock(mutex_);
    memory_flags_.erase(memory);
}

void BufferAddresses::bind(VkBuffer buffer, VkDeviceMemory memory) {
    const std::scoped_lock lock(mutex_);
    const auto bound = buffers_.find(buffer);
    const auto flags = memory_flags_.find(memory);
    if (bound != buffers_.end() && flags != memory_flags_.end()) {
        bound->second.memory_flags = flags->second;
    }
}

void BufferAddresses::set_address(VkBuffer buffer, VkDeviceAddress address) {
    const std::scoped_lock lock(mutex_);
    if (const auto found = buffers_.find(buffer); found != buffers_.end()) {
        found->second.address = address;
    }
}

std::vector<AddressedBuffer> BufferAddresses::at(VkDeviceAddress address) const {
    const std::scoped_lock lock(mutex_);
    std::vector<AddressedBuffer> found;
    for (const auto& [handle, buffer] : buffers_) {
        if (buffer.address != 0 && address >= buffer.address && address - buffer.address < buffer.size) {
            found.push_back(buffer);
        }
    }
    return found;
}

}  // namespace shadervet
