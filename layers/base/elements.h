#pragma once

#include <cstdint>
#include <span>

namespace shadervet {

// A span over an application's array. It is empty if the pointer is null, whatever the count.
template <class T>
std::span<const T> elements(const T* first, uint32_t count) {
    return {first, first != nullptr ? count : 0};
}

}  // namespace shadervet
