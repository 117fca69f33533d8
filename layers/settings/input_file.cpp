#include "settings/input_file.h"

#include "findings/format.h"
#include "settings/settings.h"

namespace shadervet {

std::string read_input(const platform::Path& file, uint32_t mebibytes, const char* setting) {
    std::error_code failure;
    std::string bytes = platform::read_whole_file(file, mebibytes * kMebibyte, failure);
    if (failure == std::errc::file_too_large) {
        throw InputError(
            file, 0,
            setting != nullptr
                ? format_text("is larger than Shadervet's own limit {}, {} MiB, and is not read. {} raises the limit.",
                              setting, mebibytes, variable_of(setting))
                : format_text("is larger than {} MiB, and is not read.", mebibytes));
    }
    if (failure) {
        throw InputError(file, 0,
                         failure == std::errc::not_supported ? "is not a regular file."
                                                             : format_text("cannot be read: {}.", failure.message()));
    }
    return bytes;
}

std::optional<std::string> with_home_expanded(std::string_view path) {
    if (path != "~" && !path.starts_with("~/")) {
        return std::string(path);
    }
    const platform::Path home = platform::user_home_folder();
    return home.empty() ? std::nullopt : std::optional(home.string() + std::string(path.substr(1)));
}

}  // namespace shadervet
