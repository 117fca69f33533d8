// Scalar values, and SPIR-V's operations on them.
#pragma once

#include <cstdint>
#include <optional>

#include "spirv/core/instruction.h"

namespace shadervet::spirv {

struct Scalar {
    enum class Kind : uint8_t { Bool, Integer, Float };

    Kind kind = Kind::Bool;
    uint8_t width = 1;
    bool is_signed = false;
    uint64_t bits = 0;  // Zero above `width`.

    // The zero of an OpTypeBool, OpTypeInt or IEEE OpTypeFloat. Nothing for any other type.
    static std::optional<Scalar> zero_of(Instruction type);
    // Of the same type, with the bits cut to its width.
    Scalar with_bits(uint64_t value) const;

    int64_t as_signed() const;
    double as_double() const;  // For a float.

    bool operator==(const Scalar&) const = default;
};

// Applies a unary or binary operation that OpSpecConstantOp allows; a unary one ignores `right`. `type` is any value
// of the result's type. Nothing where the result is undefined or depends on the device's rounding.
std::optional<Scalar> fold(spv::Op operation, const Scalar& type, const Scalar& left, const Scalar& right);

}  // namespace shadervet::spirv
