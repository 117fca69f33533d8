// Text as users save and type it.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

#include "platform/files.h"

namespace shadervet {

// Input that cannot be used. The text names the file, the line where there is one, and the cause.
struct InputError : std::runtime_error {
    using std::runtime_error::runtime_error;

    // A line of zero is left out.
    InputError(const platform::Path& file, size_t line, std::string_view cause);
};

// "UTF-16" or "UTF-32", known by a byte-order mark or by the zeros beside an ASCII character. Otherwise null.
const char* wide_encoding_of(std::string_view bytes);

// UTF-8 with no byte-order mark and with "\n" ending its lines, from UTF-8, UTF-16 or UTF-32. Bytes of a legacy code
// page stay as they are, since they mostly stand in comments. `file` is for the InputError.
std::string decode_text(std::string_view bytes, const platform::Path& file);

// The whole of a regular file of at most `mebibytes`, which is the value of `setting` if that is not null.
std::string read_input(const platform::Path& file, uint32_t mebibytes, const char* setting);

// Without the white space around it, no-break and zero-width spaces included.
std::string_view trimmed(std::string_view text);
// trimmed(), with ASCII letters in lower case.
std::string normalized(std::string_view text);
bool is_same_word(std::string_view one, std::string_view other);

}  // namespace shadervet
