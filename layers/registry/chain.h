// Walking pNext chains, which may be endless.
#pragma once

#include <vulkan/vulkan.h>

#include <cstddef>
#include <iterator>
#include <vulkan/utility/vk_struct_helper.hpp>

namespace shadervet {

// Above the number of structs that may extend any one create info, VkDeviceCreateInfo included.
inline constexpr size_t kMaxChainLength = 1024;

// The structs from `first` on, for a range-based for. It stops after kMaxChainLength of them.
class Chain {
  public:
    explicit Chain(const void* first) : current_(static_cast<const VkBaseInStructure*>(first)) {}

    Chain begin() const { return *this; }
    static std::default_sentinel_t end() { return {}; }
    bool operator==(std::default_sentinel_t /*end*/) const { return current_ == nullptr || steps_ == kMaxChainLength; }
    const VkBaseInStructure& operator*() const { return *current_; }
    Chain& operator++() {
        current_ = current_->pNext;
        ++steps_;
        return *this;
    }

    bool is_endless() const {
        Chain rest = *this;
        while (rest != end()) {
            ++rest;
        }
        return rest.current_ != nullptr;
    }

  private:
    const VkBaseInStructure* current_;
    size_t steps_ = 0;
};

template <class T>
const T* find_in_chain(const void* first) {
    for (const VkBaseInStructure& link : Chain(first)) {
        if (link.sType == vku::GetSType<T>()) {
            return reinterpret_cast<const T*>(&link);
        }
    }
    return nullptr;
}

}  // namespace shadervet
