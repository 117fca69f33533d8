#pragma once

#include <map>
#include <mutex>
#include <string>
#include <string_view>

namespace shadervet {

void print_line(std::string_view text);
// "shadervet: `kind`: `text`" on stderr, so that stdout holds only the result. `kind` may be empty.
void remark(std::string_view kind, std::string_view text);
// "1 file", "2 files"
std::string counted(uint64_t count, std::string_view noun);

// How many errors and warnings message_id_filter has muted, by ID.
using MutedCounts = std::map<std::string, size_t>;
size_t total_of(const MutedCounts& muted);
std::string muted_text(const MutedCounts& muted);

// Shows a count of checked files on stderr, if that is a terminal. Thread-safe.
class Progress {
  public:
    explicit Progress(size_t total);
    ~Progress();
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;

    void advance();

  private:
    const size_t total_;
    const bool is_shown_;
    std::mutex mutex_;
    size_t done_ = 0;
};

}  // namespace shadervet
