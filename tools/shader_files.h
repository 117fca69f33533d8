// Finds shader files, and checks each as SPIR-V or GLSL.
#pragma once

#include "offline/file_checker.h"
#include "platform/files.h"

namespace shadervet {

// Returns the files in `paths` and, sorted, the shaders below the folders in `paths`, without duplicates. A folder that
// cannot be read or has no shaders is added to `problems`.
std::vector<platform::Path> find_shader_files(const std::vector<std::string>& paths,
                                              std::vector<std::string>& problems);

// Throws InputError.
FileReport check_shader_file(const platform::Path& file, FileChecker& checker, const Limits& limits);

// Returns the name that the files of one pipeline's stages share: "shaders/water" for "shaders/water.frag.spv".
std::string pipeline_name_of(const platform::Path& file);

}  // namespace shadervet
