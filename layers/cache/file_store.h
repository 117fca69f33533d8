#pragma once

#include <mutex>
#include <optional>
#include <string>

#include "base/key.h"
#include "platform/files.h"

namespace shadervet {

// Stores large records on disk, one in each file, so that only those that are asked for are read. The oldest files are
// deleted to stay within the size limit. Any number of threads and processes can share the folder.
class FileStore {
  public:
    static constexpr const char* kExtension = ".record";

    FileStore(platform::Path folder, uint64_t size_limit) : folder_(std::move(folder)), size_limit_(size_limit) {}

    std::optional<std::string> find(Key key) const;
    // Returns whether the record is now on disk. An existing record with this key is not replaced.
    bool add(Key key, std::string_view payload);

  private:
    platform::Path file_of(Key key) const;
    bool make_room(uint64_t size);

    const platform::Path folder_;
    const uint64_t size_limit_;
    std::mutex mutex_;
    uint64_t room_ = 0;  // The bytes that may be written before the folder's size is measured again.
};

}  // namespace shadervet
