#include "cache/memory_store.h"

#include <utility>

namespace shadervet {

std::optional<std::string> MemoryStore::find(Key key) const {
    const std::scoped_lock lock(mutex_);
    for (const RecordTable* table : {&newer_, &older_}) {
        if (const std::optional<std::string_view> payload = table->find(key)) {
            return std::string(*payload);
        }
    }
    return std::nullopt;
}

void MemoryStore::add(Key key, std::string_view payload) {
    const std::scoped_lock lock(mutex_);
    if (newer_.bytes().size() + payload.size() > capacity_ / 2) {
        older_ = std::exchange(newer_, RecordTable());
    }
    newer_.add(key, payload);
}

}  // namespace shadervet
