#include "input/text.h"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "report/text.h"
#include "settings/settings.h"

namespace shadervet {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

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
    const int followers = int{character >= 0x80} + int{character >= 0x800} + int{character >= 0x10000};
    constexpr std::array<uint8_t, 4> kLeads = {0, 0xC0, 0xE0, 0xF0};
    text += static_cast<char>(kLeads[followers] | character >> 6 * followers);
    for (int left = followers - 1; left >= 0; --left) {
        text += static_cast<char>(0x80 | (character >> 6 * left & 0x3F));
    }
}

size_t last_line_of(std::string_view text) { return 1 + std::ranges::count(text, '\n'); }

std::string to_utf8(std::string_view bytes, WideEncoding encoding, const platform::Path& file) {
    std::string text;
    const auto fail = [&] {
        return InputError(file, last_line_of(text), format_text("is damaged {}.", wide_encoding_of(bytes)));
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

char lower_case(char letter) { return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter; }

}  // namespace

InputError::InputError(const platform::Path& file, size_t line, std::string_view cause)
    : runtime_error(format_text("{}{}: {}", printable(file.string()), line != 0 ? format_text(":{}", line) : "",
                                printable(cause))) {}

const char* wide_encoding_of(std::string_view bytes) {
    const std::optional<WideEncoding> encoding = detect(bytes);
    if (!encoding) {
        return nullptr;
    }
    return encoding->unit_size == 2 ? "UTF-16" : "UTF-32";
}

std::string decode_text(std::string_view bytes, const platform::Path& file) {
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
            throw InputError(file, last_line_of(text), "holds a NUL byte, so it is no text, or text in two encodings.");
        }
        if (!rest.substr(index).starts_with("\r\n") && !rest.substr(index).starts_with("\r\r\n")) {
            text += rest[index] == '\r' ? '\n' : rest[index];
        }
    }
    return text;
}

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
                         failure == std::errc::not_supported ? "is no regular file."
                                                             : format_text("cannot be read: {}.", failure.message()));
    }
    return bytes;
}

std::string_view trimmed(std::string_view text) {
    constexpr std::array kBlanks = {" "sv,        "\t"sv,           "\r"sv,           "\n"sv,           "\f"sv,
                                    "\xC2\xA0"sv, "\xE2\x80\x8B"sv, "\xE2\x80\xAF"sv, "\xE3\x80\x80"sv, kByteOrderMark};
    for (size_t before = 0; before != text.size();) {
        before = text.size();
        for (const std::string_view blank : kBlanks) {
            text.remove_prefix(text.starts_with(blank) ? blank.size() : 0);
            text.remove_suffix(text.ends_with(blank) ? blank.size() : 0);
        }
    }
    return text;
}

std::string normalized(std::string_view text) {
    std::string lower(trimmed(text));
    std::ranges::transform(lower, lower.begin(), lower_case);
    return lower;
}

bool is_same_word(std::string_view one, std::string_view other) {
    return std::ranges::equal(one, other, {}, lower_case, lower_case);
}

}  // namespace shadervet
