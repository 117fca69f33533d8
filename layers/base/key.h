#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <type_traits>

namespace shadervet {

// A 128-bit hash over everything that a result depends on.
struct Key {
    uint64_t low = 0;
    uint64_t high = 0;

    static Key of_bytes(std::span<const std::byte> bytes);

    // Hashes a whole struct, so that a member added to it cannot be left out of the key.
    template <class T>
    static Key of(const T& value) {
        static_assert(std::has_unique_object_representations_v<T>, "Padding would make equal values hash differently.");
        return of_bytes(std::as_bytes(std::span(&value, 1)));
    }

    template <class Values>
    static Key of_each(const Values& values) {
        static_assert(std::has_unique_object_representations_v<typename Values::value_type>);
        return of_bytes(std::as_bytes(std::span(values)));
    }

    // The key of a result that depends on both. The order matters.
    Key with(Key other) const;
    Key with(std::string_view text) const;

    bool operator==(const Key&) const = default;
};

struct KeyHash {
    size_t operator()(const Key& key) const noexcept { return static_cast<size_t>(key.low); }
};

uint64_t xxh3_64(std::string_view bytes);
uint32_t xxh32(std::string_view text, uint32_t seed);

}  // namespace shadervet
