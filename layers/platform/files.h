// File operations. They report failure by their return value, and never throw, raise a signal or block on a FIFO.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace shadervet::platform {

using Path = std::filesystem::path;

// Each is empty if the user has none.
Path user_home_folder();
Path user_cache_folder();
Path user_data_folder();
std::string user_id();

// Whether it is a folder, not a link, that this user owns and nobody else can write to.
bool is_private_folder(const Path& folder);
// Creates the folder and any missing parents, and returns is_private_folder().
bool make_private_folder(const Path& folder);

struct FileEntry {
    Path path;
    uint64_t size;
    std::filesystem::file_time_type modified;
};

// Regular files only.
std::vector<FileEntry> list_files(const Path& folder);
// Returns at most the first `most` bytes, or none if the path is not a readable regular file. Does not follow a link.
std::string read_file(const Path& file, uint64_t most);
// Reads a file that the user names, following links. Sets `failure` to not_supported if it is not a regular file, and
// to file_too_large if it has more than `most` bytes.
std::string read_whole_file(const Path& file, uint64_t most, std::error_code& failure);
// Replaces the file atomically, so that no reader sees partial contents.
bool replace_file(const Path& file, std::string_view bytes);
// Appends with a single write, so that concurrent writers do not interleave. Returns the file's new size.
std::optional<uint64_t> append_to_file(const Path& file, std::string_view bytes);
void remove_file(const Path& file);

}  // namespace shadervet::platform
