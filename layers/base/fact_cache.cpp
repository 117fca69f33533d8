#include "base/fact_cache.h"

#include <algorithm>

namespace shadervet {

const void* FactCache::find(const void* tag) const {
    const std::scoped_lock lock(mutex_);
    const auto found = std::ranges::find(facts_, tag, &decltype(facts_)::value_type::first);
    return found != facts_.end() ? found->second.get() : nullptr;
}

const void* FactCache::add(const void* tag, std::shared_ptr<const void> fact) const {
    // Two threads may compute the same fact at once. Both copies are kept, so both references stay valid.
    const std::scoped_lock lock(mutex_);
    return facts_.emplace_back(tag, std::move(fact)).second.get();
}

}  // namespace shadervet
