#include "cache/segment_store.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <utility>

namespace shadervet {
namespace {

constexpr uint64_t kSegmentsPerLimit = 8;
constexpr size_t kMostPendingBytes = 4096;

struct Segment {
    uint64_t number;
    platform::FileEntry file;
};

std::string segment_name(uint64_t number) { return fmt::format("{:010}{}", number, SegmentStore::kExtension); }

// Returns the newest segment first.
std::vector<Segment> list_segments(const platform::Path& folder) {
    std::vector<Segment> segments;
    for (platform::FileEntry& file : platform::list_files(folder)) {
        const std::string name = file.path.filename().string();
        uint64_t number = 0;
        std::from_chars(name.data(), name.data() + name.size(), number);
        if (name == segment_name(number)) {
            segments.push_back({number, std::move(file)});
        }
    }
    std::ranges::sort(segments, std::greater(), &Segment::number);
    return segments;
}

}  // namespace

uint64_t SegmentStore::segment_size() const { return size_limit_ / kSegmentsPerLimit; }

std::atomic<bool>& SegmentStore::Loaded::is_used(std::string_view payload) const {
    // No two payloads are closer than this.
    return used[static_cast<size_t>(payload.data() - table.bytes().data()) / Record::kOverhead];
}

std::string SegmentStore::Loaded::used_records(uint64_t segment) const {
    std::string records;
    const auto range = ranges.find(segment);
    if (range == ranges.end()) {
        return records;
    }
    for (size_t offset = range->second.first; offset < range->second.second;) {
        const Record record = Record::trusted(&table.bytes()[offset]);
        if (is_used(record.payload()).load(std::memory_order_relaxed)) {
            records += record.bytes();
        }
        offset += record.bytes().size();
    }
    return records;
}

std::optional<std::string_view> SegmentStore::find(Key key) const {
    const Loaded& all = loaded();
    const std::optional<std::string_view> payload = all.table.find(key);
    if (payload) {
        all.is_used(*payload).store(true, std::memory_order_relaxed);
    }
    return payload;
}

const SegmentStore::Loaded& SegmentStore::loaded() const {
    return loaded_.get([&] { return load(); });
}

SegmentStore::Loaded SegmentStore::load() const {
    Loaded all;
    RecordTable& table = all.table;
    if (!platform::is_private_folder(folder_)) {
        return all;
    }
    // The folder may be over the limit for a moment, or have been filled under a higher one.
    const uint64_t most = size_limit_ + segment_size();
    const std::vector<Segment> segments = list_segments(folder_);
    uint64_t total = 0;
    for (const Segment& segment : segments) {
        total += segment.file.size;
    }
    table.reserve(std::min(total, most));
    for (const Segment& segment : segments) {
        const size_t start = table.bytes().size();
        table.add_intact_records(platform::read_file(segment.file.path, most - start));
        all.ranges[segment.number] = {start, table.bytes().size()};
    }
    // An empty payload may start at the very end.
    all.used = std::vector<std::atomic<bool>>((table.bytes().size() / Record::kOverhead) + 1);
    return all;
}

void SegmentStore::append(Key key, std::string_view payload, Writing writing) {
    if (payload.size() > segment_size()) {
        return;
    }
    const std::string record = encode_record(key, payload);
    const std::scoped_lock lock(write_mutex_);
    pending_ += record;
    if (writing == Writing::AtOnce || pending_.size() >= kMostPendingBytes) {
        write_pending();
    }
}

void SegmentStore::flush() noexcept {
    try {
        const std::scoped_lock lock(write_mutex_);
        if (!pending_.empty()) {
            write_pending();
        }
    } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): a later run computes these again.
    }
}

void SegmentStore::write_pending() {
    std::string records = std::exchange(pending_, {});
    if (is_closed_) {
        return;
    }
    if (segment_.empty()) {
        const std::string rescued = choose_segment();
        records = is_closed_ ? rescued : rescued + records;
    }
    if (records.empty()) {
        return;
    }
    const std::optional<uint64_t> size = platform::append_to_file(segment_, records);
    is_closed_ |= !size;
    if (size >= segment_size()) {
        order_.add(std::exchange(segment_, {}));
    }
}

// Takes the newest segment, or starts the next if that is full, and deletes others to leave room for it. Returns the
// records of those that this run has used, which are to be written again.
std::string SegmentStore::choose_segment() {
    if (!platform::make_private_folder(folder_)) {
        is_closed_ = true;
        return {};
    }
    std::vector<Segment> segments = list_segments(folder_);
    uint64_t number = 1;
    if (!segments.empty()) {
        number = segments.front().number + (segments.front().file.size >= segment_size() ? 1 : 0);
    }
    segment_ = folder_ / segment_name(number);
    written_.insert(number);
    uint64_t total = segment_size();
    for (const Segment& segment : segments) {
        total += segment.number != number ? segment.file.size : 0;
    }
    std::ranges::sort(segments, {}, [](const Segment& one) { return std::pair(one.file.modified, one.number); });
    const Loaded* all = loaded_.if_ready();
    std::string rescued;
    for (const Segment& segment : segments) {
        if (total <= size_limit_ || written_.contains(segment.number)) {
            continue;
        }
        const std::string used = all != nullptr ? all->used_records(segment.number) : "";
        if (2 * used.size() <= segment.file.size) {
            platform::remove_file(segment.file.path);
            total -= segment.file.size;
            rescued += rescued.size() + used.size() <= segment_size() ? used : "";
        }
    }
    is_closed_ = total > size_limit_;
    return rescued;
}

}  // namespace shadervet
