#include "cache/record_table.h"

#include <bit>

namespace shadervet {
namespace {

constexpr size_t kLeastSlots = 16;

}  // namespace

size_t RecordTable::slot_of(Key key) const {
    size_t slot = KeyHash()(key) & (slots_.size() - 1);
    while (slots_[slot] != 0 && Record::trusted(&bytes_[slots_[slot] - 1]).key() != key) {
        slot = (slot + 1) & (slots_.size() - 1);
    }
    return slot;
}

std::optional<std::string_view> RecordTable::find(Key key) const {
    const uint32_t entry = slots_.empty() ? 0 : slots_[slot_of(key)];
    return entry != 0 ? std::optional(Record::trusted(&bytes_[entry - 1]).payload()) : std::nullopt;
}

void RecordTable::add(Key key, std::string_view payload) {
    if (!find(key)) {
        add(Record::trusted(encode_record(key, payload).data()));
    }
}

void RecordTable::add_intact_records(std::string_view bytes) {
    RecordReader reader(bytes);
    while (const std::optional<Record> record = reader.next()) {
        add(*record);
    }
}

void RecordTable::reserve(size_t bytes) {
    bytes_.reserve(bytes);
    resize_index(std::bit_ceil(std::max({kLeastSlots, slots_.size(), 2 * bytes / Record::kOverhead})));
}

void RecordTable::add(Record record) {
    if (2 * (count_ + 1) > slots_.size()) {
        resize_index(std::max(kLeastSlots, 2 * slots_.size()));
    }
    const size_t offset = bytes_.size();
    uint32_t& slot = slots_[slot_of(record.key())];
    if (slot == 0 && offset < UINT32_MAX) {
        bytes_.insert(bytes_.end(), record.bytes().begin(), record.bytes().end());
        slot = static_cast<uint32_t>(offset + 1);
        ++count_;
    }
}

void RecordTable::resize_index(size_t slot_count) {
    std::pmr::vector<uint32_t> old(slot_count, slots_.get_allocator());
    old.swap(slots_);
    for (const uint32_t entry : old) {
        if (entry != 0) {
            slots_[slot_of(Record::trusted(&bytes_[entry - 1]).key())] = entry;
        }
    }
}

}  // namespace shadervet
