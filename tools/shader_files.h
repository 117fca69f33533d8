// Finding shader files, and checking one by what it is.
#pragma once

#include "offline/file_checker.h"
#include "platform/files.h"

namespace shadervet {

// The files among `paths`, and in sorted order the shaders below the folders among them, each once. Adds to `problems`
// what cannot be read, and a folder with no shader.
std::vector<platform::Path> find_shader_files(const std::vector<std::string>& paths,
                                              std::vector<std::string>& problems);

// Throws InputError.
FileReport check_shader_file(const platform::Path& file, FileChecker& checker, const Limits& limits);

// What the files of one pipeline's stages have in common: "shaders/water" for "shaders/water.frag.spv".
std::string pipeline_name_of(const platform::Path& file);

}  // namespace shadervet
