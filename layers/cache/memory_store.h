#pragma once

#include <mutex>

#include "cache/record_table.h"

namespace shadervet {

// Records in memory, of about `capacity` bytes at most. The older half goes when it is full. Safe from any thread.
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
