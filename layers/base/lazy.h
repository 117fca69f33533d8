#pragma once

#include <atomic>
#include <mutex>
#include <optional>

namespace shadervet {

// A value that is computed on first use. Other threads that need it meanwhile wait for that one computation.
template <class T>
class Lazy {
  public:
    template <class Compute>
    const T& get(Compute compute) const {
        if (!is_ready_.load(std::memory_order_acquire)) {
            const std::scoped_lock lock(mutex_);
            if (!value_) {
                value_.emplace(compute());
                is_ready_.store(true, std::memory_order_release);
            }
        }
        return *value_;
    }

    const T* if_ready() const { return is_ready_.load(std::memory_order_acquire) ? &*value_ : nullptr; }

  private:
    mutable std::atomic<bool> is_ready_ = false;
    mutable std::mutex mutex_;
    mutable std::optional<T> value_;
};

}  // namespace shadervet
