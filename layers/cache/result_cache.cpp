#include "cache/result_cache.h"

namespace shadervet {

std::optional<std::string> ResultCache::find(Key key) const {
    const std::scoped_lock lock(mutex_);
    const auto found = results_.find(key);
    return found != results_.end() ? std::optional(found->second) : std::nullopt;
}

void ResultCache::store(Key key, std::string result) {
    const std::scoped_lock lock(mutex_);
    if (results_.contains(key)) {
        return;
    }
    order_.push_back(key);
    results_.emplace(key, std::move(result));
    if (order_.size() > kCapacity) {
        results_.erase(order_.front());
        order_.pop_front();
    }
}

}  // namespace shadervet
