#pragma once

#include <memory_resource>
#include <vector>

#include "cache/record.h"

namespace shadervet {

// Records in the order that they were added, with no key twice, and an index over them. Not thread-safe.
class RecordTable {
  public:
    explicit RecordTable(std::pmr::memory_resource* memory = std::pmr::new_delete_resource())
        : bytes_(memory), slots_(memory) {}

    // The view is valid until the next record is added.
    std::optional<std::string_view> find(Key key) const;
    // An existing record with this key is not replaced.
    void add(Key key, std::string_view payload);
    void add_intact_records(std::string_view bytes);
    // Makes room for records of that many bytes.
    void reserve(size_t bytes);

    std::string_view bytes() const { return {bytes_.data(), bytes_.size()}; }
    size_t count() const { return count_; }

  private:
    void add(Record record);
    size_t slot_of(Key key) const;
    void resize_index(size_t slot_count);

    std::pmr::vector<char> bytes_;
    // Open addressing, since a node for each of 100,000 records would take longer than reading them. Each slot holds
    // a record's offset plus one, or zero.
    std::pmr::vector<uint32_t> slots_;
    size_t count_ = 0;
};

}  // namespace shadervet
