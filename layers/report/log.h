#pragma once

#include <cstdio>
#include <memory>
#include <string>

namespace shadervet {

// The layer's own output: "stdout", "stderr" or a file, which is appended to.
class Log {
  public:
    explicit Log(const std::string& name);

    // Why the file could not be opened, in which case stdout is used. Empty if all is well.
    const std::string& failure() const { return failure_; }
    std::FILE* stream() const { return stream_; }
    // Writes the text and a newline in one piece, and flushes: the driver may crash on the faulty call.
    void write(const std::string& text) const;

  private:
    std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{nullptr, std::fclose};
    std::FILE* stream_ = stdout;
    std::string failure_;
};

}  // namespace shadervet
