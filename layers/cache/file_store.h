#pragma once

#include <mutex>
#include <optional>
#include <string>
#include <unordered_set>

#include "base/key.h"
#include "cache/eviction_order.h"

namespace shadervet {

// Stores large records on disk, one in each file, so that only those that are asked for are read. To stay within the
// size limit it deletes files that it has neither read nor written, and takes no more records once only those that it
// has are left. Any number of threads and processes can share the folder.
class FileStore {
  public:
    enum class Kind : uint8_t { Code, Result };

    static constexpr const char* kCodeExtension = ".record";
    static constexpr const char* kResultExtension = ".result";

    FileStore(platform::Path folder, uint64_t size_limit) : folder_(std::move(folder)), size_limit_(size_limit) {}

    static bool is_record_file(const platform::Path& file);

    std::optional<std::string> find(Kind kind, Key key) const;
    // Returns whether the record is now on disk. An existing record with this key is not replaced.
    bool add(Kind kind, Key key, std::string_view payload);

  private:
    platform::Path file_of(Kind kind, Key key) const;
    void mark_used(const platform::Path& file) const;
    bool make_room(uint64_t size);
    void measure();

    const platform::Path folder_;
    const uint64_t size_limit_;
    mutable std::mutex mutex_;
    mutable std::unordered_set<std::string> used_;  // The names of files.
    mutable EvictionOrder order_;
    std::vector<platform::FileEntry> files_;  // As last measured. The last is deleted first.
    uint64_t total_size_ = 0;
    uint64_t until_measuring_ = 0;  // In bytes written. Other processes write to the folder too.
};

}  // namespace shadervet
