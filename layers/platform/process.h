// Running another program, for the shadervet command.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "platform/files.h"

namespace shadervet::platform {

// Separates the items of a list of paths or layers in an environment variable.
inline constexpr char kListSeparator = ':';

Path own_program();

// Finds the program as a shell would, runs it and waits. Returns its exit code, or 128 plus the number of the signal
// that ended it. An interrupt from the terminal ends only the program. Throws std::system_error if it cannot be
// started.
int run_program(const std::vector<std::string>& command, const std::map<std::string, std::string>& added_variables);

// An empty file that only this user can read, and that the destructor removes. Throws std::system_error.
class TemporaryFile {
  public:
    TemporaryFile();
    ~TemporaryFile() { remove_file(path_); }
    TemporaryFile(const TemporaryFile&) = delete;
    TemporaryFile& operator=(const TemporaryFile&) = delete;

    const Path& path() const { return path_; }

  private:
    Path path_;
};

}  // namespace shadervet::platform
