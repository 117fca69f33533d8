// The one format of stored results, on disk and in a VkValidationCacheEXT. docs/cache.md describes it.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "base/key.h"

namespace shadervet {

// A view of a record whose checksum is right.
class Record {
  public:
    static constexpr size_t kOverhead = 32;

    // Does not check the bytes, so they must come from a RecordReader or from encode_record().
    static Record trusted(const char* start);

    std::string_view bytes() const { return bytes_; }
    Key key() const;
    std::string_view payload() const;

  private:
    explicit Record(std::string_view bytes) : bytes_(bytes) {}

    std::string_view bytes_;
};

std::string encode_record(Key key, std::string_view payload);

// Reads the intact records in a buffer, in order. After damage, it resumes at the next magic number.
class RecordReader {
  public:
    explicit RecordReader(std::string_view bytes) : rest_(bytes), hashing_budget_(kBudgetFactor * bytes.size()) {}

    std::optional<Record> next();

  private:
    // Limits the bytes hashed for damaged records. Many false headers that each claim to reach the end of the buffer
    // would otherwise take quadratic time.
    static constexpr size_t kBudgetFactor = 64;

    std::string_view rest_;
    size_t hashing_budget_;
};

}  // namespace shadervet
