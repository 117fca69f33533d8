#pragma once

#include <deque>
#include <mutex>
#include <optional>
#include <string>
#include <unordered_map>

#include "cache/key.h"

namespace shadervet {

// Results that were costly to compute, as bytes by content key. The oldest go first. Safe from any thread.
class ResultCache {
  public:
    std::optional<std::string> find(Key key) const;
    void store(Key key, std::string result);

  private:
    static constexpr size_t kCapacity = 16384;

    mutable std::mutex mutex_;
    std::unordered_map<Key, std::string, KeyHash> results_;
    std::deque<Key> order_;
};

}  // namespace shadervet
