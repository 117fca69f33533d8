#include "spirv/analysis/symbolic/arithmetic.h"

#include <spirv/unified1/GLSL.std.450.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

#include "spirv/analysis/symbolic/conditions.h"

namespace shadervet::spirv::analysis {
namespace {

using spv::Op;
using Numbers = std::array<double, 3>;

constexpr uint64_t kSign = uint64_t{1} << 63;
constexpr double kUndefined = std::numeric_limits<double>::quiet_NaN();
// Relative errors. Both exceed what the Vulkan specification allows for 32-bit floats.
constexpr double kRounding = 1e-6;
constexpr double kApproximation = 2e-3;

enum class Precision : uint8_t { Rounded, Approximate };

struct Formula {
    Operation operation;
    double (*apply)(const Numbers&);
    Precision precision = Precision::Rounded;
};

double smooth_step(const Numbers& x) {
    const double part = x[0] < x[1] ? std::clamp((x[2] - x[0]) / (x[1] - x[0]), 0.0, 1.0) : kUndefined;
    return part * part * (3 - 2 * part);
}
double clamp(const Numbers& x) { return x[1] <= x[2] ? std::clamp(x[0], x[1], x[2]) : kUndefined; }
double sign(double number) { return static_cast<int>(number > 0) - static_cast<int>(number < 0); }

// Operations on floats, and conversions from and to them.
constexpr auto kFormulas = std::to_array<Formula>({
    {core(Op::OpFAdd), [](const Numbers& x) { return x[0] + x[1]; }},
    {core(Op::OpFSub), [](const Numbers& x) { return x[0] - x[1]; }},
    {core(Op::OpFMul), [](const Numbers& x) { return x[0] * x[1]; }},
    {core(Op::OpFDiv), [](const Numbers& x) { return x[0] / x[1]; }},
    {core(Op::OpFMod), [](const Numbers& x) { return x[0] - x[1] * std::floor(x[0] / x[1]); }},
    {core(Op::OpFRem), [](const Numbers& x) { return std::fmod(x[0], x[1]); }},
    {core(Op::OpFNegate), [](const Numbers& x) { return -x[0]; }},
    {core(Op::OpFConvert), [](const Numbers& x) { return x[0]; }},
    {core(Op::OpConvertSToF), [](const Numbers& x) { return x[0]; }},
    {core(Op::OpConvertUToF), [](const Numbers& x) { return x[0] >= 0 ? x[0] : kUndefined; }},
    {core(Op::OpConvertFToS), [](const Numbers& x) { return std::trunc(x[0]); }},
    {core(Op::OpConvertFToU), [](const Numbers& x) { return x[0] > -1 ? std::trunc(x[0]) : kUndefined; }},
    {extended(GLSLstd450FAbs), [](const Numbers& x) { return std::abs(x[0]); }},
    {extended(GLSLstd450FSign), [](const Numbers& x) { return sign(x[0]); }},
    {extended(GLSLstd450Floor), [](const Numbers& x) { return std::floor(x[0]); }},
    {extended(GLSLstd450Ceil), [](const Numbers& x) { return std::ceil(x[0]); }},
    {extended(GLSLstd450Trunc), [](const Numbers& x) { return std::trunc(x[0]); }},
    {extended(GLSLstd450Round),
     [](const Numbers& x) { return x[0] - std::floor(x[0]) != 0.5 ? std::round(x[0]) : kUndefined; }},
    {extended(GLSLstd450RoundEven), [](const Numbers& x) { return x[0] - std::remainder(x[0], 1.0); }},
    {extended(GLSLstd450Fract), [](const Numbers& x) { return x[0] - std::floor(x[0]); }},
    {extended(GLSLstd450FMin), [](const Numbers& x) { return std::min(x[0], x[1]); }},
    {extended(GLSLstd450NMin), [](const Numbers& x) { return std::min(x[0], x[1]); }},
    {extended(GLSLstd450FMax), [](const Numbers& x) { return std::max(x[0], x[1]); }},
    {extended(GLSLstd450NMax), [](const Numbers& x) { return std::max(x[0], x[1]); }},
    {extended(GLSLstd450FClamp), clamp},
    {extended(GLSLstd450NClamp), clamp},
    {extended(GLSLstd450FMix), [](const Numbers& x) { return x[0] * (1 - x[2]) + x[1] * x[2]; }},
    {extended(GLSLstd450Step), [](const Numbers& x) { return x[1] < x[0] ? 0.0 : 1.0; }},
    {extended(GLSLstd450SmoothStep), smooth_step},
    {extended(GLSLstd450Fma), [](const Numbers& x) { return x[0] * x[1] + x[2]; }},
    {extended(GLSLstd450Sqrt), [](const Numbers& x) { return std::sqrt(x[0]); }, Precision::Approximate},
    {extended(GLSLstd450InverseSqrt), [](const Numbers& x) { return 1 / std::sqrt(x[0]); }, Precision::Approximate},
    {extended(GLSLstd450Sin), [](const Numbers& x) { return std::sin(x[0]); }, Precision::Approximate},
    {extended(GLSLstd450Cos), [](const Numbers& x) { return std::cos(x[0]); }, Precision::Approximate},
    {extended(GLSLstd450Atan), [](const Numbers& x) { return std::atan(x[0]); }, Precision::Approximate},
    {extended(GLSLstd450Exp), [](const Numbers& x) { return std::exp(x[0]); }, Precision::Approximate},
    {extended(GLSLstd450Exp2), [](const Numbers& x) { return std::exp2(x[0]); }, Precision::Approximate},
    {extended(GLSLstd450Log), [](const Numbers& x) { return std::log(x[0]); }, Precision::Approximate},
    {extended(GLSLstd450Log2), [](const Numbers& x) { return std::log2(x[0]); }, Precision::Approximate},
    {extended(GLSLstd450Pow), [](const Numbers& x) { return x[0] > 0 ? std::pow(x[0], x[1]) : kUndefined; },
     Precision::Approximate},
});

constexpr std::array kIntegerOpcodes = {
    Op::OpIAdd,
    Op::OpISub,
    Op::OpIMul,
    Op::OpSDiv,
    Op::OpUDiv,
    Op::OpSMod,
    Op::OpSRem,
    Op::OpUMod,
    Op::OpSNegate,
    Op::OpNot,
    Op::OpBitwiseAnd,
    Op::OpBitwiseOr,
    Op::OpBitwiseXor,
    Op::OpShiftLeftLogical,
    Op::OpShiftRightLogical,
    Op::OpSConvert,
    Op::OpUConvert,
    Op::OpShiftRightArithmetic,
};

const Formula* formula_of(Operation operation) {
    const auto* found = std::ranges::find(kFormulas, operation, &Formula::operation);
    return found != kFormulas.end() ? &*found : nullptr;
}

// Estimates the error that the operands pass on, by moving each one to both ends of its error bound.
double inherited_error(const Formula& formula, const Numbers& numbers, std::span<const Approximation> operands) {
    const double result = formula.apply(numbers);
    double error = 0;
    for (size_t index = 0; index < operands.size(); ++index) {
        for (const double direction : {-1.0, 1.0}) {
            Numbers moved = numbers;
            moved[index] += direction * operands[index].error;
            error += operands[index].error != 0 ? std::abs(formula.apply(moved) - result) : 0;
        }
    }
    return error;
}

std::optional<Approximation> apply_formula(const Formula& formula, const Scalar& type,
                                           std::span<const Approximation> operands) {
    Numbers numbers{};
    std::ranges::transform(operands, numbers.begin(), [](const Approximation& one) { return number_of(one.value); });
    const double result = formula.apply(numbers);
    const std::optional<Scalar> value = scalar_near(type, result);
    double error = inherited_error(formula, numbers, operands);
    if (!value || !std::isfinite(error) || (error != 0 && !is_float(type))) {
        return std::nullopt;
    }
    if (formula.precision == Precision::Approximate) {
        error += kApproximation * std::max(1.0, std::abs(result));
    } else if (error != 0 || number_of(*value) != result) {
        error += kRounding * std::abs(result);
    }
    return Approximation{*value, error};
}

std::optional<Approximation> below(Interval interval, Ordinal bound) {
    const bool is_below = interval.high < bound;
    return is_below || interval.low >= bound ? std::optional(Approximation{kInteger.with_bits(uint64_t{is_below})})
                                             : std::nullopt;
}

std::optional<Approximation> order(Operation operation, const Approximation& left, const Approximation& right) {
    Interval first = interval_of(left);
    Interval second = interval_of(right);
    if (operation == Operation::Order && !is_float(left.value)) {
        first.low = first.high = static_cast<uint64_t>(left.value.as_signed()) ^ kSign;
        second.low = second.high = static_cast<uint64_t>(right.value.as_signed()) ^ kSign;
    }
    if (first.high < second.low || first.low > second.high) {
        return Approximation{kInteger.with_bits(first.high < second.low ? 0 : 2)};
    }
    return left.error == 0 && right.error == 0 ? std::optional(Approximation{kInteger.with_bits(1)}) : std::nullopt;
}

}  // namespace

Ordinal ordinal_of_float(double number) {
    const auto bits = std::bit_cast<uint64_t>(number);
    return (bits & kSign) != 0 ? kSign - (bits & ~kSign) : kSign + bits;
}

double float_of_ordinal(Ordinal ordinal) {
    return std::bit_cast<double>(ordinal >= kSign ? ordinal - kSign : (kSign - ordinal) | kSign);
}

Interval interval_of(const Approximation& approximation) {
    if (!is_float(approximation.value)) {
        return {approximation.value.bits, approximation.value.bits};
    }
    const double number = approximation.value.as_double();
    return {ordinal_of_float(number - approximation.error), ordinal_of_float(number + approximation.error)};
}

double number_of(const Scalar& scalar) {
    return is_float(scalar) ? scalar.as_double() : static_cast<double>(scalar.as_signed());
}

std::optional<Scalar> scalar_near(const Scalar& type, double number) {
    if (!is_float(type)) {
        const double limit = std::ldexp(1, type.width - 1);
        const bool fits = number >= -limit && number < limit;
        return fits ? std::optional(type.with_bits(static_cast<int64_t>(number))) : std::nullopt;
    }
    using Limits = std::numeric_limits<float>;
    const bool is_normal = std::abs(number) >= Limits::min() && std::abs(number) <= Limits::max();
    if (type.width == 16 || (number != 0 && !is_normal)) {
        return std::nullopt;
    }
    return type.with_bits(type.width == 64 ? std::bit_cast<uint64_t>(number)
                                           : std::bit_cast<uint32_t>(static_cast<float>(number)));
}

bool is_computable(Operation operation) {
    return std::ranges::find(kIntegerOpcodes, operation, core) != kIntegerOpcodes.end() ||
           formula_of(operation) != nullptr;
}

std::optional<Approximation> compute(Operation operation, const Scalar& type, std::span<const Approximation> operands) {
    const Approximation& left = operands.front();
    const Approximation& right = operands.back();
    switch (operation) {
        case Operation::Element: return Approximation{kAddress.with_bits(mix(left.value.bits, right.value.bits))};
        case Operation::Bounded: return left.value.bits < right.value.bits ? std::optional(left) : std::nullopt;
        case Operation::Choice: return left.value.bits != 0 ? operands[1] : right;
        case Operation::Below: return below(interval_of(left), right.value.bits);
        case Operation::Order:
        case Operation::UnsignedOrder: return order(operation, left, right);
        default: break;
    }
    if (is_float(type) || is_float(left.value)) {
        const Formula* formula = formula_of(operation);
        return formula != nullptr ? apply_formula(*formula, type, operands) : std::nullopt;
    }
    const std::optional<Scalar> result = operation < Operation::FirstExtended
                                             ? fold(static_cast<Op>(operation), type, left.value, right.value)
                                             : std::nullopt;
    return result ? std::optional(Approximation{*result}) : std::nullopt;
}

}  // namespace shadervet::spirv::analysis
