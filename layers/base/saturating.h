// Arithmetic that stops at UINT64_MAX instead of wrapping, since sizes and counts from a shader can have any value.
#pragma once

#include <cstdint>

namespace shadervet {

inline uint64_t saturating_add(uint64_t left, uint64_t right) {
    return left > UINT64_MAX - right ? UINT64_MAX : left + right;
}

inline uint64_t saturating_multiply(uint64_t left, uint64_t right) {
    return right != 0 && left > UINT64_MAX / right ? UINT64_MAX : left * right;
}

inline uint64_t round_up(uint64_t value, uint64_t step) {
    return step == 0 || value % step == 0 ? value : saturating_add(value, step - value % step);
}

}  // namespace shadervet
