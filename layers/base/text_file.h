// Decoding text files as users save them.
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

    // A line of zero is left out.
    InputError(const std::filesystem::path& file, size_t line, std::string_view cause);
};

// "UTF-16" or "UTF-32", known by a byte-order mark or by the zeros beside an ASCII character. Otherwise null.
const char* wide_encoding_of(std::string_view bytes);

// UTF-8 with no byte-order mark and with "\n" ending its lines, from UTF-8, UTF-16 or UTF-32. Bytes of a legacy code
// page stay as they are, since they mostly stand in comments. `file` is for the InputError.
std::string decode_text(std::string_view bytes, const std::filesystem::path& file);

}  // namespace shadervet
