#pragma once

#include <atomic>
#include <map>
#include <mutex>
#include <set>

#include "base/lazy.h"
#include "cache/eviction_order.h"
#include "cache/record_table.h"
#include "cache/results.h"
#include "platform/files.h"

namespace shadervet {

// Stores small records on disk as a segmented log: numbered files that are only appended to or deleted whole. It never
// deletes a segment that it has written to or mostly used, and takes no more records once only those are left. Any
// number of threads and processes can share the folder without locking it. Disk failures are ignored.
class SegmentStore {
  public:
    static constexpr const char* kExtension = ".records";

    SegmentStore(platform::Path folder, uint64_t size_limit) : folder_(std::move(folder)), size_limit_(size_limit) {}
    ~SegmentStore() { flush(); }
    SegmentStore(const SegmentStore&) = delete;
    SegmentStore& operator=(const SegmentStore&) = delete;

    // Both see the records that the folder held when either was first called.
    std::optional<std::string_view> find(Key key) const;
    size_t count() const { return loaded().table.count(); }
    // With Writing::AtOnce, the operating system has the record on return, so it survives a crash of the process.
    // Otherwise it is buffered until the next write, or until a few kilobytes have gathered.
    void append(Key key, std::string_view payload, Writing writing = Writing::AtOnce);
    void flush() noexcept;

  private:
    struct Loaded {
        RecordTable table;
        std::map<uint64_t, std::pair<size_t, size_t>> ranges;  // Of each segment in the table's bytes.
        mutable std::vector<std::atomic<bool>> used;

        std::atomic<bool>& is_used(std::string_view payload) const;
        std::string used_records(uint64_t segment) const;
    };

    const Loaded& loaded() const;
    Loaded load() const;
    uint64_t segment_size() const;
    void write_pending();
    std::string choose_segment();

    const platform::Path folder_;
    const uint64_t size_limit_;
    Lazy<Loaded> loaded_;
    std::mutex write_mutex_;
    platform::Path segment_;  // Empty until one is chosen.
    std::string pending_;
    std::set<uint64_t> written_;  // The numbers of segments.
    EvictionOrder order_;
    bool is_closed_ = false;  // The disk has failed, or there is no more room.
};

}  // namespace shadervet
