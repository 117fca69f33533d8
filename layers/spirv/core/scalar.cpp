// Constant folding of scalar integer, Boolean and float conversion operations. It gives no result where SPIR-V leaves
// the result undefined (division by zero, an oversized shift) or where the device may round or flush a float.
#include "spirv/core/scalar.h"

#include <bit>
#include <cmath>
#include <limits>

namespace shadervet::spirv {
namespace {

using spv::Op;
using Bits = std::optional<uint64_t>;

double half_to_double(uint64_t bits) {
    const auto exponent = static_cast<int>(bits >> 10 & 0x1F);
    const auto fraction = static_cast<double>(bits & 0x3FF);
    double magnitude = exponent == 0 ? std::ldexp(fraction, -24) : std::ldexp(fraction + 1024, exponent - 25);
    if (exponent == 0x1F) {
        magnitude = fraction == 0 ? std::numeric_limits<double>::infinity() : std::numeric_limits<double>::quiet_NaN();
    }
    return (bits & 0x8000) != 0 ? -magnitude : magnitude;
}

// Encodes zero, or a normal number that the width represents exactly. Any other value depends on the device.
Bits exact_float_bits(double value, uint8_t width) {
    if (value != 0 && !std::isnormal(value)) {
        return std::nullopt;
    }
    const auto wide = std::bit_cast<uint64_t>(value);
    if (width == 64) {
        return wide;
    }
    const int fraction_bits = width == 32 ? 23 : 10;
    const int bias = width == 32 ? 127 : 15;
    const uint64_t sign = wide >> 63 << (width - 1);
    if (value == 0) {
        return sign;
    }
    const int exponent = std::ilogb(value) + bias;
    const uint64_t fraction = wide << 12;
    if (exponent < 1 || exponent > 2 * bias || fraction << fraction_bits != 0) {
        return std::nullopt;
    }
    return sign | static_cast<uint64_t>(exponent) << fraction_bits | fraction >> (64 - fraction_bits);
}

// A device may flush a subnormal number to zero.
bool is_subnormal(const Scalar& value) {
    const int fraction_bits = value.width == 16 ? 10 : value.width == 32 ? 23 : 52;
    const uint64_t magnitude = value.bits & ~(uint64_t{1} << (value.width - 1));
    return magnitude != 0 && magnitude >> fraction_bits == 0;
}

// Older validators let an OpSpecConstantOp have operands of any type.
bool has_matching_types(Op operation, const Scalar& type, const Scalar& left, const Scalar& right) {
    const auto is_float = [](const Scalar& one) { return one.kind == Scalar::Kind::Float; };
    if (operation == Op::OpFConvert || operation == Op::OpQuantizeToF16) {
        return is_float(type) && is_float(left) && (operation == Op::OpFConvert || type.width == left.width);
    }
    return !is_float(type) && !is_float(left) && !is_float(right);
}

Bits divide_signed(Op operation, const Scalar& left, const Scalar& right) {
    const int64_t dividend = left.as_signed();
    const int64_t divisor = right.as_signed();
    if (divisor == 0 || (divisor == -1 && left.bits == uint64_t{1} << (left.width - 1))) {
        return std::nullopt;
    }
    if (operation == Op::OpSDiv) {
        return dividend / divisor;
    }
    const int64_t remainder = dividend % divisor;
    const bool takes_divisors_sign = operation == Op::OpSMod && remainder != 0 && (remainder < 0) != (divisor < 0);
    return takes_divisors_sign ? remainder + divisor : remainder;
}

Bits shift(Op operation, const Scalar& value, uint64_t amount) {
    if (amount >= value.width) {
        return std::nullopt;
    }
    if (operation == Op::OpShiftRightArithmetic) {
        return value.as_signed() >> amount;
    }
    return operation == Op::OpShiftLeftLogical ? value.bits << amount : value.bits >> amount;
}

Bits fold_bits(Op operation, uint8_t width, const Scalar& left, const Scalar& right) {
    const uint64_t a = left.bits;
    const uint64_t b = right.bits;
    switch (operation) {
        case Op::OpSConvert: return left.as_signed();
        case Op::OpUConvert: return a;
        case Op::OpFConvert: return exact_float_bits(left.as_double(), width);
        case Op::OpQuantizeToF16: return exact_float_bits(left.as_double(), 16) ? Bits(a) : std::nullopt;
        case Op::OpSNegate: return 0 - a;
        case Op::OpNot:
        case Op::OpLogicalNot: return ~a;
        case Op::OpIAdd: return a + b;
        case Op::OpISub: return a - b;
        case Op::OpIMul: return a * b;
        case Op::OpUDiv: return b != 0 ? Bits(a / b) : std::nullopt;
        case Op::OpUMod: return b != 0 ? Bits(a % b) : std::nullopt;
        case Op::OpSDiv:
        case Op::OpSRem:
        case Op::OpSMod: return divide_signed(operation, left, right);
        case Op::OpShiftLeftLogical:
        case Op::OpShiftRightLogical:
        case Op::OpShiftRightArithmetic: return shift(operation, left, b);
        case Op::OpBitwiseOr:
        case Op::OpLogicalOr: return a | b;
        case Op::OpBitwiseAnd:
        case Op::OpLogicalAnd: return a & b;
        case Op::OpBitwiseXor: return a ^ b;
        case Op::OpIEqual:
        case Op::OpLogicalEqual: return a == b;
        case Op::OpINotEqual:
        case Op::OpLogicalNotEqual: return a != b;
        case Op::OpULessThan: return a < b;
        case Op::OpUGreaterThan: return a > b;
        case Op::OpULessThanEqual: return a <= b;
        case Op::OpUGreaterThanEqual: return a >= b;
        case Op::OpSLessThan: return left.as_signed() < right.as_signed();
        case Op::OpSGreaterThan: return left.as_signed() > right.as_signed();
        case Op::OpSLessThanEqual: return left.as_signed() <= right.as_signed();
        case Op::OpSGreaterThanEqual: return left.as_signed() >= right.as_signed();
        default: return std::nullopt;
    }
}

}  // namespace

std::optional<Scalar> Scalar::zero_of(Instruction type) {
    if (type.is(Op::OpTypeBool)) {
        return Scalar{};
    }
    const uint32_t width = type.width();
    if (type.is(Op::OpTypeInt) && width >= 1 && width <= 64) {
        return Scalar{Kind::Integer, static_cast<uint8_t>(width), type.signedness() != 0};
    }
    // A float with an encoding operand, such as bfloat16, is not IEEE 754.
    if (type.is(Op::OpTypeFloat) && !type.has(spv::Operand::FloatingPointEncoding) &&
        (width == 16 || width == 32 || width == 64)) {
        return Scalar{Kind::Float, static_cast<uint8_t>(width), true};
    }
    return std::nullopt;
}

Scalar Scalar::with_bits(uint64_t value) const {
    return {kind, width, is_signed, value & ~uint64_t{0} >> (64 - width)};
}

int64_t Scalar::as_signed() const { return static_cast<int64_t>(bits << (64 - width)) >> (64 - width); }

double Scalar::as_double() const {
    if (width == 16) {
        return half_to_double(bits);
    }
    return width == 32 ? std::bit_cast<float>(static_cast<uint32_t>(bits)) : std::bit_cast<double>(bits);
}

std::optional<Scalar> fold(Op operation, const Scalar& type, const Scalar& left, const Scalar& right) {
    if (!has_matching_types(operation, type, left, right) || (left.kind == Scalar::Kind::Float && is_subnormal(left))) {
        return std::nullopt;
    }
    const Bits bits = fold_bits(operation, type.width, left, right);
    return bits ? std::optional(type.with_bits(*bits)) : std::nullopt;
}

}  // namespace shadervet::spirv
