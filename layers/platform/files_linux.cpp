#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstdlib>

#include "platform/files.h"

namespace shadervet::platform {
namespace {

// A file is kept open for one operation only, because an application may close descriptors that it does not know and
// reuse their numbers.
class RegularFile {
  public:
    RegularFile(const Path& path, int flags)
        : descriptor_(open(path.c_str(), flags | O_CLOEXEC | O_NOCTTY | O_NONBLOCK, S_IRUSR | S_IWUSR)) {
        struct stat status{};
        if (descriptor_ >= 0 && fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode)) {
            size_ = static_cast<uint64_t>(status.st_size);
        }
    }
    ~RegularFile() {
        if (descriptor_ >= 0) {
            close(descriptor_);
        }
    }
    RegularFile(const RegularFile&) = delete;
    RegularFile& operator=(const RegularFile&) = delete;

    int descriptor() const { return descriptor_; }
    // Nothing unless the file is open and regular.
    std::optional<uint64_t> size() const { return size_; }

    std::string read_up_to(uint64_t most) const {
        std::string bytes(std::min(size_.value_or(0), most), '\0');
        size_t filled = 0;
        while (filled < bytes.size()) {
            const ssize_t count = read(descriptor_, &bytes[filled], bytes.size() - filled);
            if (count <= 0) {
                break;
            }
            filled += static_cast<size_t>(count);
        }
        bytes.resize(filled);
        return bytes;
    }

  private:
    int descriptor_;
    std::optional<uint64_t> size_;
};

Path absolute_variable(const char* name) {
    const char* value = secure_getenv(name);
    return value != nullptr && value[0] == '/' ? value : "";
}

// Writing past this limit would end the process with SIGXFSZ.
bool is_within_file_size_limit(uint64_t size) {
    rlimit limit{};
    return getrlimit(RLIMIT_FSIZE, &limit) == 0 && (limit.rlim_cur == RLIM_INFINITY || size <= limit.rlim_cur);
}

Path user_folder(const char* variable, const char* below_home) {
    if (Path folder = absolute_variable(variable); !folder.empty()) {
        return folder;
    }
    const Path home = user_home_folder();
    return home.empty() ? home : home / below_home;
}

}  // namespace

Path user_home_folder() { return absolute_variable("HOME"); }

Path user_cache_folder() { return user_folder("XDG_CACHE_HOME", ".cache"); }

Path user_data_folder() { return user_folder("XDG_DATA_HOME", ".local/share"); }

std::string user_id() { return std::to_string(geteuid()); }

bool is_private_folder(const Path& folder) {
    struct stat status{};
    return lstat(folder.c_str(), &status) == 0 && S_ISDIR(status.st_mode) && status.st_uid == geteuid() &&
           (status.st_mode & (S_IWGRP | S_IWOTH)) == 0;
}

bool make_private_folder(const Path& folder) {
    Path partial;
    for (const Path& name : folder) {
        partial /= name;
        mkdir(partial.c_str(), S_IRWXU);
    }
    return is_private_folder(folder);
}

std::vector<FileEntry> list_files(const Path& folder) {
    std::vector<FileEntry> files;
    std::error_code failure;
    for (std::filesystem::directory_iterator entry(folder, failure), end; !failure && entry != end;
         entry.increment(failure)) {
        std::error_code gone;
        if (const uint64_t size = entry->file_size(gone); !gone) {
            files.push_back({entry->path(), size, entry->last_write_time(gone)});
        }
    }
    return files;
}

std::string read_file(const Path& file, uint64_t most) {
    const RegularFile source(file, O_RDONLY | O_NOFOLLOW);
    return source.read_up_to(most);
}

std::string read_whole_file(const Path& file, uint64_t most, std::error_code& failure) {
    const RegularFile source(file, O_RDONLY);
    if (source.descriptor() < 0) {
        failure = {errno, std::generic_category()};
    } else if (!source.size() || source.size() > most) {
        failure = std::make_error_code(source.size() ? std::errc::file_too_large : std::errc::not_supported);
    } else if (std::string bytes = source.read_up_to(most); bytes.size() == source.size()) {
        return bytes;
    } else {
        failure = std::make_error_code(std::errc::io_error);
    }
    return {};
}

bool replace_file(const Path& file, std::string_view bytes) {
    const Path partial = file.string() + "." + std::to_string(gettid()) + ".partial";
    remove_file(partial);
    if (append_to_file(partial, bytes) && rename(partial.c_str(), file.c_str()) == 0) {
        return true;
    }
    remove_file(partial);
    return false;
}

std::optional<uint64_t> append_to_file(const Path& file, std::string_view bytes) {
    const RegularFile target(file, O_WRONLY | O_APPEND | O_CREAT | O_NOFOLLOW);
    if (!target.size() || !is_within_file_size_limit(*target.size() + bytes.size()) ||
        write(target.descriptor(), bytes.data(), bytes.size()) != static_cast<ssize_t>(bytes.size())) {
        return std::nullopt;
    }
    return *target.size() + bytes.size();
}

void remove_file(const Path& file) { unlink(file.c_str()); }

}  // namespace shadervet::platform
