#pragma once

#include <vulkan/vulkan.h>

#include <mutex>

#include "cache/record_table.h"

namespace shadervet {

// A VkValidationCacheEXT. Thread-safe. The constructor and merge() throw std::bad_alloc if memory runs out.
class ValidationCache {
  public:
    static constexpr VkObjectType kObjectType = VK_OBJECT_TYPE_VALIDATION_CACHE_EXT;
    static constexpr size_t kHeaderSize = 24;

    // Initial data from another layer is ignored.
    ValidationCache(std::string_view initial_data, const VkAllocationCallbacks* allocator);

    std::optional<std::string> find(Key key) const;
    // Drops the record if memory runs out.
    void add(Key key, std::string_view payload) const;
    void merge(const ValidationCache& source) const;

    // Implements vkGetValidationCacheDataEXT.
    VkResult get_data(size_t& size, void* data) const;

  private:
    class CallbackMemory : public std::pmr::memory_resource {
      public:
        explicit CallbackMemory(const VkAllocationCallbacks* allocator);

      private:
        void* do_allocate(size_t size, size_t alignment) override;
        void do_deallocate(void* block, size_t size, size_t alignment) override;
        bool do_is_equal(const memory_resource& other) const noexcept override { return this == &other; }

        std::optional<VkAllocationCallbacks> callbacks_;
    };

    CallbackMemory memory_;
    // Mutable because tracked objects are shared as const, and this is the only kind that changes after creation.
    mutable std::mutex mutex_;
    mutable RecordTable records_{&memory_};
};

}  // namespace shadervet
