// Vulkan Profiles files, which are also what `vulkaninfo --json` writes. docs/command.md says how they are read.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "model/device/device.h"
#include "platform/files.h"
#include "settings/limits.h"

namespace shadervet {

struct Profile {
    std::string name;
    DeviceDescription device;          // With all that the profile guarantees enabled.
    std::vector<std::string> remarks;  // Notes for the user about what was ignored.
};

// `name` may be empty if the file has one obvious profile. Prerequisites are looked up in the file and in its folder.
// This and parse_profile() throw InputError.
Profile read_profile(const platform::Path& file, std::string_view name, const Limits& limits);
// Like read_profile(), but reads no other file. `file` is used for messages and as the default profile name.
Profile parse_profile(std::string_view bytes, const platform::Path& file, std::string_view name = {});

// Returns a profile that reads back as this description, with nothing inferred. Formats and cooperative matrix and
// vector types are left out.
std::string write_profile(const DeviceDescription& device);

// The member of a profile that marks it as written by write_profile().
inline constexpr const char* kExactMark = "shadervet-enabled-device";

}  // namespace shadervet
