#include "base/strings.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdint>

namespace shadervet {
namespace {

using namespace std::string_view_literals;

char lower_case(char letter) { return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter; }

// The length of the well-formed UTF-8 sequence at the start of `text`, or zero.
size_t sequence_length(std::string_view text) {
    const auto byte = [&](size_t index) { return static_cast<uint8_t>(text[index]); };
    const uint8_t lead = byte(0);
    if (lead < 0x80) {
        return 1;
    }
    const size_t length = 2 + size_t{lead >= 0xE0} + size_t{lead >= 0xF0};
    if (lead < 0xC2 || lead > 0xF4 || text.size() < length) {
        return 0;
    }
    const bool is_overlong = (lead == 0xE0 && byte(1) < 0xA0) || (lead == 0xF0 && byte(1) < 0x90);
    const bool is_invalid_code_point = (lead == 0xED && byte(1) > 0x9F) || (lead == 0xF4 && byte(1) > 0x8F);
    for (size_t index = 1; index < length; ++index) {
        if ((byte(index) & 0xC0) != 0x80) {
            return 0;
        }
    }
    return is_overlong || is_invalid_code_point ? 0 : length;
}

bool is_control(std::string_view character) {
    const auto first = static_cast<uint8_t>(character[0]);
    // U+2028 to U+202E and U+2066 to U+2069 are line separators and bidirectional controls.
    const std::string_view start = character.substr(0, 3);
    const bool is_layout =
        (start >= "\xE2\x80\xA8" && start <= "\xE2\x80\xAE") || (start >= "\xE2\x81\xA6" && start <= "\xE2\x81\xA9");
    return is_layout || first < 0x20 || first == 0x7F || (first == 0xC2 && static_cast<uint8_t>(character[1]) < 0xA0);
}

}  // namespace

std::string printable(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const size_t length = sequence_length(text);
        if (length != 0 && !is_control(text)) {
            result += text.substr(0, length);
            text.remove_prefix(length);
        } else {
            result += fmt::format("\\x{:02x}", static_cast<unsigned>(static_cast<uint8_t>(text[0])));
            text.remove_prefix(1);
        }
    }
    return result;
}

std::string quote(std::string_view text) { return fmt::format("\"{}\"", printable(text)); }

bool is_utf8(std::string_view text) {
    while (!text.empty()) {
        const size_t length = sequence_length(text);
        if (length == 0) {
            return false;
        }
        text.remove_prefix(length);
    }
    return true;
}

std::string listing(std::span<const std::string> items, std::string_view conjunction) {
    std::string text;
    for (size_t index = 0; index < items.size(); ++index) {
        if (index != 0) {
            text += index + 1 == items.size() ? fmt::format(" {} ", conjunction) : ", ";
        }
        text += items[index];
    }
    return text;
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

bool equals_ignoring_case(std::string_view one, std::string_view other) {
    return std::ranges::equal(one, other, {}, lower_case, lower_case);
}

}  // namespace shadervet
