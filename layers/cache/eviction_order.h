#pragma once

#include <chrono>

#include "platform/files.h"

namespace shadervet {

// Sets the times of the files that one run uses, so that deleting the oldest file first takes those of the earliest
// run, and of these the one that it used last. A run mostly repeats the order of the run before. Deleting in that order
// would always take what is needed next, and one miss would lead to the next. Not thread-safe.
class EvictionOrder {
  public:
    void add(const platform::Path& file) {
        time_ -= kStep;
        std::error_code ignored;
        std::filesystem::last_write_time(file, time_, ignored);
    }

  private:
    static constexpr std::chrono::duration<int64_t, std::ratio<1, 10'000'000>> kStep{1};  // NTFS has no finer times.

    std::filesystem::file_time_type time_ = std::filesystem::file_time_type::clock::now();
};

}  // namespace shadervet
