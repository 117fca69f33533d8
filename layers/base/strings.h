// Escaping, trimming, comparing and joining strings.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace shadervet {

inline constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

// Escapes control characters and invalid UTF-8, so that the user's text cannot act on a terminal or split a log line.
std::string printable(std::string_view text);
// printable(), in double quotes.
std::string quote(std::string_view text);
bool is_utf8(std::string_view text);

// "a, b or c" for the conjunction "or".
std::string listing(std::span<const std::string> items, std::string_view conjunction);

// Removes leading and trailing white space, including no-break and zero-width spaces.
std::string_view trimmed(std::string_view text);
// trimmed(), with ASCII letters in lower case.
std::string normalized(std::string_view text);
// Compares without regard to the case of ASCII letters.
bool equals_ignoring_case(std::string_view one, std::string_view other);

}  // namespace shadervet
