// A smaller form of compiled code, for storing it.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace shadervet {

// `texts` are what the words may embed and a reader has anyway, such as the source.
std::string pack_words(std::span<const uint32_t> words, std::span<const std::string_view> texts);
// Returns the bytes of the words, or nothing if `packed` is malformed. It needs the same `texts`.
std::optional<std::string> unpack_words(std::string_view packed, std::span<const std::string_view> texts);

}  // namespace shadervet
