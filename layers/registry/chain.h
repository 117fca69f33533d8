// Walks pNext chains safely, even if they contain a cycle.
#pragma once

#include <vulkan/vulkan.h>

#include <bit>
#include <cstddef>
#include <iterator>
#include <vulkan/utility/vk_struct_helper.hpp>

namespace shadervet {

// The structs from `first` on, for a range-based for. Iteration ends at a cycle, possibly after repeating some structs.
class Chain {
  public:
    explicit Chain(const void* first) : current_(static_cast<const VkBaseInStructure*>(first)), anchor_(current_) {}

    Chain begin() const { return *this; }
    static std::default_sentinel_t end() { return {}; }
    bool operator==(std::default_sentinel_t /*end*/) const { return current_ == nullptr; }
    const VkBaseInStructure& operator*() const { return *current_; }

    // Brent's cycle detection: the anchor moves to the current struct after each power of two steps, and only a cycle
    // leads back to it.
    Chain& operator++() {
        current_ = current_->pNext;
        if (current_ == anchor_) {
            has_looped_ = true;
            current_ = nullptr;
        } else if (std::has_single_bit(++steps_)) {
            anchor_ = current_;
        }
        return *this;
    }

    bool is_endless() const {
        Chain rest = *this;
        while (rest != end()) {
            ++rest;
        }
        return rest.has_looped_;
    }

  private:
    const VkBaseInStructure* current_;
    const VkBaseInStructure* anchor_;
    size_t steps_ = 0;
    bool has_looped_ = false;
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
