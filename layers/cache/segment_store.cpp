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

const RecordTable& SegmentStore::loaded() const {
    return loaded_.get([&] { return load(); });
}

RecordTable SegmentStore::load() const {
    RecordTable table;
    if (!platform::is_private_folder(folder_)) {
        return table;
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
        table.add_intact_records(platform::read_file(segment.file.path, most - table.bytes().size()));
    }
    return table;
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
    const std::string records = std::exchange(pending_, {});
    if (segment_.empty() && !has_failed_) {
        choose_segment();
    }
    if (has_failed_) {
        return;
    }
    const std::optional<uint64_t> size = platform::append_to_file(segment_, records);
    has_failed_ = !size;
    if (size >= segment_size()) {
        segment_.clear();
    }
}

// Takes the newest segment, or starts the next if that is full, and deletes the oldest ones to leave room for it.
void SegmentStore::choose_segment() {
    has_failed_ = !platform::make_private_folder(folder_);
    const std::vector<Segment> segments = has_failed_ ? std::vector<Segment>() : list_segments(folder_);
    uint64_t number = 1;
    if (!segments.empty()) {
        number = segments.front().number + (segments.front().file.size >= segment_size() ? 1 : 0);
    }
    segment_ = folder_ / segment_name(number);
    uint64_t total = segment_size();
    for (const Segment& segment : segments) {
        total += segment.number != number ? segment.file.size : 0;
        if (total > size_limit_) {
            platform::remove_file(segment.file.path);
        }
    }
}

}  // namespace shadervet
