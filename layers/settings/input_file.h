// Reading a file that the user names, within a limit on its size.
#pragma once

#include "base/text_file.h"
#include "platform/files.h"

namespace shadervet {

// The whole of a regular file of at most `mebibytes`, which is the value of `setting` if that is not null.
std::string read_input(const platform::Path& file, uint32_t mebibytes, const char* setting);

}  // namespace shadervet
