#include "base/fact_cache.h"

#include <algorithm>

namespace shadervet {

const void* FactCache::find(const void* tag) const {
    const std::scoped_lock lock(mutex_);
    const auto found = std::ranges::find(facts_, tag, &decltype(facts_)::value_type::first);
    return found != facts_.end() ? found->second.get() : nullptr;
}

const void* FactCache::add(const void* tag, std::shared_ptr<const void> fact) const {
    // Two threads may both add an equal value. Each keeps the one that it was given.
    const std::scoped_lock lock(mutex_);
    return facts_.emplace_back(tag, std::move(fact)).second.get();
}

}  // namespace shadervet
