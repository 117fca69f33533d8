// Files. A failure is a return value, never an exception, a signal or a wait.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace shadervet::platform {

using Path = std::filesystem::path;

// Each is empty if the user has none.
Path user_cache_folder();
Path user_data_folder();
std::string user_id();

// A real folder that this user owns and nobody else can write to.
bool is_private_folder(const Path& folder);
// Makes it and its parents where they are missing, and returns is_private_folder().
bool make_private_folder(const Path& folder);

struct FileEntry {
    Path path;
    uint64_t size;
    std::filesystem::file_time_type modified;
};

// Regular files only.
std::vector<FileEntry> list_files(const Path& folder);
// The first `most` bytes, or none if it is no readable regular file.
std::string read_file(const Path& file, uint64_t most);
// For a file that the user names, so it follows links. The failure is not_supported for any but a regular file, and
// file_too_large for one of more than `most` bytes.
std::string read_whole_file(const Path& file, uint64_t most, std::error_code& failure);
// No reader sees a part of it.
bool replace_file(const Path& file, std::string_view bytes);
// In one write, so that the bytes of two writers do not mix. Returns the file's new size.
std::optional<uint64_t> append_to_file(const Path& file, std::string_view bytes);
void remove_file(const Path& file);

}  // namespace shadervet::platform
