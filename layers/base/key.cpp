#include "base/key.h"

#include <array>

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace shadervet {

Key Key::of_bytes(std::span<const std::byte> bytes) {
    const XXH128_hash_t hash = XXH3_128bits(bytes.data(), bytes.size());
    return {hash.low64, hash.high64};
}

Key Key::with(Key other) const { return of(std::array{*this, other}); }

Key Key::with(std::string_view text) const { return with(of_bytes(std::as_bytes(std::span(text)))); }

uint64_t xxh3_64(std::string_view bytes) { return XXH3_64bits(bytes.data(), bytes.size()); }

uint32_t xxh32(std::string_view text, uint32_t seed) { return XXH32(text.data(), text.size(), seed); }

}  // namespace shadervet
