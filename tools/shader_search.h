// Finds the shader files below folders, and what only looks like one.
#pragma once

#include <vector>

#include "omission.h"
#include "platform/files.h"
#include "settings/limits.h"

namespace shadervet {

struct FoundShaders {
    // The files that were named and, sorted, the shaders below each folder, without duplicates.
    std::vector<platform::Path> files;
    std::vector<std::string> problems;  // Folders that cannot be read or have no shaders.
    std::vector<Omission> omissions;
};

FoundShaders find_shader_files(const std::vector<std::string>& paths, const Limits& limits);

}  // namespace shadervet
