// Sizes and counts from a shader can be anything. These stop at UINT64_MAX instead of wrapping.
#pragma once

#include <cstdint>

namespace shadervet::spirv {

inline uint64_t saturating_add(uint64_t left, uint64_t right) {
    return left > UINT64_MAX - right ? UINT64_MAX : left + right;
}

inline uint64_t saturating_multiply(uint64_t left, uint64_t right) {
    return right != 0 && left > UINT64_MAX / right ? UINT64_MAX : left * right;
}

}  // namespace shadervet::spirv
