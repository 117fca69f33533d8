// Each text is cut out where it occurs whole, and the remaining words, mostly small numbers, are written in LEB128.
// The packed form is a number for each text, which is its offset plus one or else zero, and then the words.
#include "cache/packed_words.h"

#include <cstring>
#include <vector>

namespace shadervet {
namespace {

constexpr uint32_t kBitsPerDigit = 7;
constexpr uint32_t kMoreDigits = 1U << kBitsPerDigit;

// Cutting out a multiple of 4 bytes keeps the words after it aligned.
std::string_view whole_words_of(std::string_view text) { return text.substr(0, text.size() / 4 * 4); }

void append_number(std::string& packed, uint32_t number) {
    for (; number >= kMoreDigits; number >>= kBitsPerDigit) {
        packed += static_cast<char>(number | kMoreDigits);
    }
    packed += static_cast<char>(number);
}

std::optional<std::vector<uint32_t>> numbers_in(std::string_view packed) {
    std::vector<uint32_t> numbers;
    numbers.reserve(packed.size());
    uint32_t number = 0;
    uint32_t shift = 0;
    for (const char byte : packed) {
        if (shift >= 32) {
            return std::nullopt;
        }
        const uint32_t digit = static_cast<uint8_t>(byte);
        number |= (digit % kMoreDigits) << shift;
        shift += kBitsPerDigit;
        if (digit < kMoreDigits) {
            numbers.push_back(number);
            number = shift = 0;
        }
    }
    return shift == 0 ? std::optional(std::move(numbers)) : std::nullopt;
}

}  // namespace

std::string pack_words(std::span<const uint32_t> words, std::span<const std::string_view> texts) {
    std::string bytes(reinterpret_cast<const char*>(words.data()), words.size_bytes());
    std::string packed;
    for (const std::string_view text : texts) {
        const size_t offset = bytes.find(whole_words_of(text));
        const bool is_found = offset < UINT32_MAX;
        append_number(packed, is_found ? static_cast<uint32_t>(offset + 1) : 0);
        if (is_found) {
            bytes.erase(offset, whole_words_of(text).size());
        }
    }
    for (size_t offset = 0; offset < bytes.size(); offset += sizeof(uint32_t)) {
        uint32_t word = 0;
        std::memcpy(&word, &bytes[offset], sizeof(word));
        append_number(packed, word);
    }
    return packed;
}

std::optional<std::string> unpack_words(std::string_view packed, std::span<const std::string_view> texts) {
    const std::optional<std::vector<uint32_t>> numbers = numbers_in(packed);
    if (!numbers || numbers->size() < texts.size()) {
        return std::nullopt;
    }
    const std::span<const uint32_t> words = std::span(*numbers).subspan(texts.size());
    std::string bytes(reinterpret_cast<const char*>(words.data()), words.size_bytes());
    for (size_t index = texts.size(); index-- > 0;) {
        const size_t place = (*numbers)[index];
        if (place > bytes.size() + 1) {
            return std::nullopt;
        }
        if (place != 0) {
            bytes.insert(place - 1, whole_words_of(texts[index]));
        }
    }
    return bytes;
}

}  // namespace shadervet
