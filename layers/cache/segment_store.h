#pragma once

#include <mutex>

#include "base/lazy.h"
#include "cache/record_table.h"
#include "cache/results.h"
#include "platform/files.h"

namespace shadervet {

// Stores small records on disk as a segmented log: numbered files that are only appended to or deleted whole, oldest
// first. Any number of threads and processes can share the folder without locking it. Disk failures are ignored.
class SegmentStore {
  public:
    static constexpr const char* kExtension = ".records";

    SegmentStore(platform::Path folder, uint64_t size_limit) : folder_(std::move(folder)), size_limit_(size_limit) {}
    ~SegmentStore() { flush(); }
    SegmentStore(const SegmentStore&) = delete;
    SegmentStore& operator=(const SegmentStore&) = delete;

    // The records that the folder held when this was first called.
    const RecordTable& loaded() const;
    // With Writing::AtOnce, the operating system has the record on return, so it survives a crash of the process.
    // Otherwise it is buffered until the next write, or until a few kilobytes have gathered.
    void append(Key key, std::string_view payload, Writing writing = Writing::AtOnce);
    void flush() noexcept;

  private:
    RecordTable load() const;
    uint64_t segment_size() const;
    void write_pending();
    void choose_segment();

    const platform::Path folder_;
    const uint64_t size_limit_;
    Lazy<RecordTable> loaded_;
    std::mutex write_mutex_;
    platform::Path segment_;  // Empty until one is chosen.
    std::string pending_;
    bool has_failed_ = false;
};

}  // namespace shadervet
