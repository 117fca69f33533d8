#include "cache/validation_cache.h"

namespace shadervet {
namespace {

using namespace std::string_view_literals;

// The header's length, VK_VALIDATION_CACHE_HEADER_VERSION_ONE and a UUID. The UUID identifies the format and not the
// build, so a later release keeps the records. Each record's key includes the version that produced it.
constexpr std::string_view kHeader = "\x18\0\0\0\x01\0\0\0shadervet-cache1"sv;
static_assert(kHeader.size() == ValidationCache::kHeaderSize);

}  // namespace

ValidationCache::CallbackMemory::CallbackMemory(const VkAllocationCallbacks* allocator) {
    if (allocator != nullptr && allocator->pfnAllocation != nullptr && allocator->pfnFree != nullptr) {
        callbacks_ = *allocator;
    }
}

void* ValidationCache::CallbackMemory::do_allocate(size_t size, size_t alignment) {
    void* block =
        callbacks_ ? callbacks_->pfnAllocation(callbacks_->pUserData, size, alignment, VK_SYSTEM_ALLOCATION_SCOPE_CACHE)
                   : std::pmr::new_delete_resource()->allocate(size, alignment);
    if (block == nullptr) {
        throw std::bad_alloc();
    }
    return block;
}

void ValidationCache::CallbackMemory::do_deallocate(void* block, size_t size, size_t alignment) {
    if (callbacks_) {
        callbacks_->pfnFree(callbacks_->pUserData, block);
    } else {
        std::pmr::new_delete_resource()->deallocate(block, size, alignment);
    }
}

ValidationCache::ValidationCache(std::string_view initial_data, const VkAllocationCallbacks* allocator)
    : memory_(allocator) {
    const std::string_view records = initial_data.starts_with(kHeader) ? initial_data.substr(kHeaderSize) : "";
    records_.reserve(records.size());
    records_.add_intact_records(records);
}

std::optional<std::string> ValidationCache::find(Key key) const {
    const std::scoped_lock lock(mutex_);
    const std::optional<std::string_view> payload = records_.find(key);
    return payload ? std::optional<std::string>(*payload) : std::nullopt;
}

void ValidationCache::add(Key key, std::string_view payload) const {
    try {
        const std::scoped_lock lock(mutex_);
        records_.add(key, payload);
    } catch (const std::bad_alloc&) {  // NOLINT(bugprone-empty-catch): the shader is validated all the same.
    }
}

void ValidationCache::merge(const ValidationCache& source) const {
    if (&source != this) {
        const std::scoped_lock lock(mutex_, source.mutex_);
        records_.add_intact_records(source.records_.bytes());
    }
}

VkResult ValidationCache::get_data(size_t& size, void* data) const {
    const std::scoped_lock lock(mutex_);
    const std::string_view records = records_.bytes();
    if (data == nullptr) {
        size = kHeaderSize + records.size();
        return VK_SUCCESS;
    }
    if (size < kHeaderSize) {
        size = 0;
        return VK_INCOMPLETE;
    }
    size_t whole = 0;
    while (whole < records.size()) {
        const size_t next = whole + Record::trusted(&records[whole]).bytes().size();
        if (next > size - kHeaderSize) {
            break;
        }
        whole = next;
    }
    kHeader.copy(static_cast<char*>(data), kHeaderSize);
    records.copy(static_cast<char*>(data) + kHeaderSize, whole);
    size = kHeaderSize + whole;
    return whole == records.size() ? VK_SUCCESS : VK_INCOMPLETE;
}

}  // namespace shadervet
