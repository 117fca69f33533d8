#include "cache/record.h"

#include <bit>
#include <cstring>
#include <stdexcept>

namespace shadervet {
namespace {

static_assert(std::endian::native == std::endian::little, "Records are little-endian and are read in place.");

constexpr std::string_view kMagic = "\xF5SV\x01";  // Its last byte is the format's version.
constexpr size_t kSizeOffset = 4;
constexpr size_t kKeyOffset = 8;
constexpr size_t kPayloadOffset = 24;

template <class T>
T read_at(std::string_view bytes, size_t offset) {
    T value{};
    std::memcpy(&value, &bytes[offset], sizeof(value));
    return value;
}

template <class T>
void append(std::string& bytes, const T& value) {
    bytes.append(reinterpret_cast<const char*>(&value), sizeof(value));
}

size_t record_size(std::string_view start) { return Record::kOverhead + read_at<uint32_t>(start, kSizeOffset); }

}  // namespace

Record Record::trusted(const char* start) { return Record({start, record_size({start, kOverhead})}); }

Key Record::key() const { return read_at<Key>(bytes_, kKeyOffset); }

std::string_view Record::payload() const { return bytes_.substr(kPayloadOffset, bytes_.size() - kOverhead); }

std::string encode_record(Key key, std::string_view payload) {
    if (payload.size() > UINT32_MAX) {
        throw std::length_error("a result is too large for a record");
    }
    std::string bytes;
    bytes.reserve(Record::kOverhead + payload.size());
    bytes += kMagic;
    append(bytes, static_cast<uint32_t>(payload.size()));
    append(bytes, key);
    bytes += payload;
    append(bytes, xxh3_64(bytes));
    return bytes;
}

std::optional<Record> RecordReader::next() {
    while (rest_.size() >= Record::kOverhead) {
        if (rest_.starts_with(kMagic)) {
            const size_t size = record_size(rest_);
            const size_t checked = size - sizeof(uint64_t);
            if (size <= rest_.size() && size <= hashing_budget_) {
                if (xxh3_64(rest_.substr(0, checked)) == read_at<uint64_t>(rest_, checked)) {
                    const Record record = Record::trusted(&rest_.front());
                    rest_.remove_prefix(size);
                    return record;
                }
                hashing_budget_ -= size;
            }
        }
        rest_.remove_prefix(std::min(rest_.find(kMagic, 1), rest_.size()));
    }
    return std::nullopt;
}

}  // namespace shadervet
