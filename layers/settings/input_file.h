// Reading a file that the user names, within a limit on its size.
#pragma once

#include "base/text_file.h"
#include "platform/files.h"

namespace shadervet {

// Reads a regular file of at most `mebibytes`, or throws InputError. `setting` names the setting that raises this
// limit, and is null if there is none.
std::string read_input(const platform::Path& file, uint32_t mebibytes, const char* setting);

// Replaces a leading "~/" with the home folder, as a shell would. Returns nothing if the user has no such folder.
std::optional<std::string> with_home_expanded(std::string_view path);

}  // namespace shadervet
