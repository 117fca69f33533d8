#pragma once

#include <cstdint>
#include <span>

namespace shadervet {

// An application's array, or nothing for a null pointer.
template <class T>
std::span<const T> elements(const T* first, uint32_t count) {
    return {first, first != nullptr ? count : 0};
}

}  // namespace shadervet
