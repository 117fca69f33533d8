#pragma once

#include <mutex>

#include "cache/record_table.h"

namespace shadervet {

// Stores about `capacity` bytes of records in memory. When it is full, the older half is evicted. Thread-safe.
class MemoryStore {
  public:
    explicit MemoryStore(size_t capacity) : capacity_(capacity) {}

    std::optional<std::string> find(Key key) const;
    void add(Key key, std::string_view payload);

  private:
    size_t capacity_;
    mutable std::mutex mutex_;
    RecordTable newer_;
    RecordTable older_;
};

}  // namespace shadervet
