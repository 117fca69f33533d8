#pragma once

#include <memory>
#include <mutex>
#include <vector>

namespace shadervet {

// At most one value of each type, made on first use. Safe from any thread; no lock is held while one is made.
class FactCache {
  public:
    FactCache() = default;
    // The values may point into their owner, so they do not follow it.
    FactCache(FactCache&& /*other*/) noexcept {}

    template <class Fact, class Owner>
    const Fact& get(const Owner& owner) const {
        static constexpr char kTag = 0;
        const void* fact = find(&kTag);
        return *static_cast<const Fact*>(fact != nullptr ? fact : add(&kTag, std::make_shared<const Fact>(owner)));
    }

  private:
    const void* find(const void* tag) const;
    const void* add(const void* tag, std::shared_ptr<const void> fact) const;

    mutable std::mutex mutex_;
    mutable std::vector<std::pair<const void*, std::shared_ptr<const void>>> facts_;
};

}  // namespace shadervet
