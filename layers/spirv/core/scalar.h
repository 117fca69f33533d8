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
    uint64_t bits = 0;  // The bits above `width` are zero.

    // Returns zero as a value of an OpTypeBool, OpTypeInt or IEEE OpTypeFloat, or nothing for any other type.
    static std::optional<Scalar> zero_of(Instruction type);
    // Returns a scalar of the same type that holds `value`, truncated to the type's width.
    Scalar with_bits(uint64_t value) const;

    int64_t as_signed() const;
    double as_double() const;  // Only for a float.

    bool operator==(const Scalar&) const = default;
};

// Applies a unary or binary operation that OpSpecConstantOp allows; a unary one ignores `right`. `type` is any value
// of the result's type. Returns nothing where the result is undefined or depends on the device's rounding.
std::optional<Scalar> fold(spv::Op operation, const Scalar& type, const Scalar& left, const Scalar& right);

}  // namespace shadervet::spirv
