// Checks a file as SPIR-V or GLSL, as its name and its contents say.
#pragma once

#include "offline/file_checker.h"
#include "platform/files.h"

namespace shadervet {

// In lower case, with its dot.
std::string extension_of(const platform::Path& file);
bool is_named_as_spirv(const platform::Path& file);
// Whether the name gives a GLSL stage.
bool is_named_as_stage(const platform::Path& file);
// In either byte order.
bool starts_like_spirv(std::string_view bytes);

// Throws InputError.
FileReport check_shader_file(const platform::Path& file, FileChecker& checker, const Limits& limits);

// Returns the name that the files of one pipeline's stages share: "shaders/water" for "shaders/water.frag.spv".
std::string pipeline_name_of(const platform::Path& file);

}  // namespace shadervet
