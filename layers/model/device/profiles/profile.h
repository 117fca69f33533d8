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
    std::vector<std::string> remarks;  // On what was ignored.
};

// `name` may be empty if the file leaves no choice. Prerequisites come from the file or those beside it. Both throw
// InputError.
Profile read_profile(const platform::Path& file, std::string_view name, const Limits& limits);
// For a file that has to hold its prerequisites itself. `file` is only for messages.
Profile parse_profile(std::string_view bytes, const platform::Path& file, std::string_view name = {});

// A profile that is read back as this very description, with nothing inferred. Formats and the shapes of cooperative
// types are left out.
std::string write_profile(const DeviceDescription& device);

// The member of a profile that marks it as written by write_profile().
inline constexpr const char* kExactMark = "shadervet-enabled-device";

}  // namespace shadervet
