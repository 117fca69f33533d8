#include "cache/packed_words.h"

#include <gtest/gtest.h>

#include <cstring>

namespace shadervet::test {
namespace {

TEST(PackedWords, EmbeddedTextIsLeftOutAtAnyAlignment) {
    const std::string text = std::string(1000, 'a') + "end";
    const std::vector<std::string_view> texts = {"is not embedded", text, "", text};
    for (size_t offset = 16; offset < 20; ++offset) {
        std::vector<uint32_t> words = {0x7F, 0x80, 0x4000, UINT32_MAX};
        words.resize(300);
        std::memcpy(reinterpret_cast<char*>(words.data()) + offset, text.data(), text.size());
        const std::string packed = pack_words(words, texts);
        EXPECT_LT(packed.size(), 80U);
        EXPECT_EQ(unpack_words(packed, texts), std::string(reinterpret_cast<const char*>(words.data()), 1200));
    }
}

TEST(PackedWords, MalformedBytesAreRefused) {
    const std::vector<std::string_view> texts = {"text"};
    EXPECT_TRUE(unpack_words("\x05\x01", texts));
    for (const char* packed : {"", "\x06\x01", "\x05\x81", "\x05\x81\x81\x81\x81\x81\x01"}) {
        EXPECT_FALSE(unpack_words(packed, texts)) << packed;
    }
}

}  // namespace
}  // namespace shadervet::test
