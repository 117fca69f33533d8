#include "base/text_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

namespace shadervet {
namespace {

using namespace std::string_view_literals;

struct WideEncoding {
    size_t unit_size;
    bool is_big_endian;

    char32_t unit_at(std::string_view bytes, size_t offset) const {
        char32_t unit = 0;
        for (size_t index = 0; index < unit_size; ++index) {
            unit = unit << 8 | static_cast<uint8_t>(bytes[offset + (is_big_endian ? index : unit_size - 1 - index)]);
        }
        return unit;
    }
};

std::optional<WideEncoding> detect(std::string_view bytes) {
    for (const WideEncoding encoding : {WideEncoding{4, false}, {4, true}, {2, false}, {2, true}}) {
        const char32_t first = bytes.size() >= encoding.unit_size ? encoding.unit_at(bytes, 0) : 0;
        if (first == 0xFEFF || (first != 0 && first < 0x80)) {
            return encoding;
        }
    }
    return std::nullopt;
}

void append_utf8(char32_t character, std::string& text) {
    const int continuation_bytes = int{character >= 0x80} + int{character >= 0x800} + int{character >= 0x10000};
    constexpr std::array<uint8_t, 4> kLeads = {0, 0xC0, 0xE0, 0xF0};
    text += static_cast<char>(kLeads[continuation_bytes] | character >> 6 * continuation_bytes);
    for (int left = continuation_bytes - 1; left >= 0; --left) {
        text += static_cast<char>(0x80 | (character >> 6 * left & 0x3F));
    }
}

size_t last_line_of(std::string_view text) { return 1 + std::ranges::count(text, '\n'); }

std::string to_utf8(std::string_view bytes, WideEncoding encoding, const std::filesystem::path& file) {
    std::string text;
    const auto fail = [&] {
        return InputError(file, last_line_of(text), fmt::format("is not valid {}.", wide_encoding_of(bytes)));
    };
    size_t offset = 0;
    const auto take = [&] {
        if (bytes.size() - offset < encoding.unit_size) {
            throw fail();
        }
        return encoding.unit_at(bytes, std::exchange(offset, offset + encoding.unit_size));
    };
    while (offset < bytes.size()) {
        char32_t character = take();
        if (character >> 10 == 0xD800 >> 10) {
            const char32_t low = take();
            character = low >> 10 == 0xDC00 >> 10 ? 0x10000 + ((character & 0x3FF) << 10 | (low & 0x3FF)) : 0xD800;
        }
        if (character > 0x10FFFF || character >> 11 == 0xD800 >> 11) {
            throw fail();
        }
        append_utf8(character, text);
    }
    return text;
}

}  // namespace

InputError::InputError(const std::filesystem::path& file, size_t line, std::string_view cause)
    : runtime_error(fmt::format("{}{}: {}", printable(file.string()), line != 0 ? fmt::format(":{}", line) : "",
                                printable(cause))) {}

const char* wide_encoding_of(std::string_view bytes) {
    const std::optional<WideEncoding> encoding = detect(bytes);
    if (!encoding) {
        return nullptr;
    }
    return encoding->unit_size == 2 ? "UTF-16" : "UTF-32";
}

std::string decode_text(std::string_view bytes, const std::filesystem::path& file) {
    const std::optional<WideEncoding> encoding = detect(bytes);
    const std::string converted = encoding ? to_utf8(bytes, *encoding, file) : "";
    std::string_view rest = encoding ? converted : bytes;
    while (rest.starts_with(kByteOrderMark)) {
        rest.remove_prefix(kByteOrderMark.size());
    }
    // DOS ends a file with ^Z, and a C string with NUL.
    rest = rest.substr(0, rest.find_last_not_of("\x1A\0"sv) + 1);
    std::string text;
    text.reserve(rest.size());
    for (size_t index = 0; index < rest.size(); ++index) {
        if (rest[index] == '\0') {
            throw InputError(file, last_line_of(text),
                             "holds a NUL byte, so it is not text, or it mixes two encodings.");
        }
        if (!rest.substr(index).starts_with("\r\n") && !rest.substr(index).starts_with("\r\r\n")) {
            text += rest[index] == '\r' ? '\n' : rest[index];
        }
    }
    return text;
}

}  // namespace shadervet
