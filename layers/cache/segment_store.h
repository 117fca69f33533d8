#pragma once

#include <mutex>

#include "base/lazy.h"
#include "cache/record_table.h"
#include "cache/results.h"
#include "platform/files.h"

namespace shadervet {

// Small records on disk, in numbered files that are only ever appended to or deleted whole. Any number of threads and
// processes can share the folder without a lock on it. No failure of the disk is an error.
class SegmentStore {
  public:
    static constexpr const char* kExtension = ".records";

    SegmentStore(platform::Path folder, uint64_t size_limit) : folder_(std::move(folder)), size_limit_(size_limit) {}
    ~SegmentStore() { flush(); }
    SegmentStore(const SegmentStore&) = delete;
    SegmentStore& operator=(const SegmentStore&) = delete;

    // What the folder held when this was first called.
    const RecordTable& loaded() const;
    // Written at once, the record is with the operating system when this returns, so it survives a crash of the
    // process. Otherwise it goes with the next write, or when a few kilobytes have gathered.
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
