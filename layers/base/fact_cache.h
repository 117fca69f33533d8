#pragma once

#include <memory>
#include <mutex>
#include <vector>

namespace shadervet {

// Memoizes analysis results ("facts") about an object, one for each result type. A fact is constructed from its owner
// on first use. Thread-safe; no lock is held during construction.
class FactCache {
  public:
    FactCache() = default;
    // Facts may point into their owner, so a moved owner starts with an empty cache.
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
