// Decodes text files in the encodings and with the line endings that editors produce.
#pragma once

#include <filesystem>
#include <stdexcept>
#include <string>
#include <string_view>

#include "base/strings.h"

namespace shadervet {

// Input that cannot be used. The text names the file, the line where there is one, and the cause.
struct InputError : std::runtime_error {
    using std::runtime_error::runtime_error;

    // Pass 0 for `line` if the error has no line number.
    InputError(const std::filesystem::path& file, size_t line, std::string_view cause);
};

// Returns "UTF-16" or "UTF-32" if the text starts with such a byte-order mark or ASCII character, and otherwise null.
const char* wide_encoding_of(std::string_view bytes);

// Converts UTF-8, UTF-16 or UTF-32 to UTF-8 with "\n" line endings and no byte-order mark. Bytes of a legacy code page
// are kept, since they are mostly in comments. Throws an InputError that names `file`.
std::string decode_text(std::string_view bytes, const std::filesystem::path& file);

}  // namespace shadervet
