// Evaluates operations on concrete scalars, for constant folding and for checking witnesses.
//
// Devices round differently, so a float result carries an error bound that is propagated through later operations.
// There is no result for undefined operations, NaN, denormals, 16-bit floats, or where rounding could change an integer
// or a comparison.
#pragma once

#include <span>

#include "spirv/core/scalar.h"

namespace shadervet::spirv::analysis {

// An opcode, a GLSL.std.450 instruction, or one of the analysis's own.
enum class Operation : uint32_t {
    FirstExtended = 0x10000,
    Constant = 0x20000,
    Unknown,      // An unconstrained value, distinct from every other term.
    Opaque,       // An uninterpreted function of its operands.
    Input,        // (address, optional vertex). A witness gives all vertices the same value.
    VertexInput,  // (address, vertex). A witness may give each vertex its own value.
    Texel,        // (address, coordinates). A witness gives all texels of an image the same colour.
    Element,      // (address, index): the address of an element or member.
    Bounded,      // (index, length): the index, which is undefined unless it is less than the length.
    Order,        // (left, right): 0 for less, 1 for equal, 2 for greater.
    UnsignedOrder,
    Below,   // (subject, bound): 1 if the subject's ordinal is less than the bound, else 0.
    Choice,  // (selector, if not 0, if 0)
};

constexpr Operation core(spv::Op opcode) { return static_cast<Operation>(opcode); }
constexpr Operation extended(uint32_t number) {
    return static_cast<Operation>(static_cast<uint32_t>(Operation::FirstExtended) + (number & 0xFFFF));
}

inline constexpr Scalar kBool{};
inline constexpr Scalar kInteger{Scalar::Kind::Integer, 32};
inline constexpr Scalar kAddress{Scalar::Kind::Integer, 64};
inline constexpr Scalar kFloat{Scalar::Kind::Float, 32, true};

inline bool is_float(const Scalar& type) { return type.kind == Scalar::Kind::Float; }

struct Approximation {
    Scalar value;
    double error = 0;  // How far a device's result may be from `value`. Always zero for integers.

    bool operator==(const Approximation&) const = default;
};

// A number mapped to an unsigned integer so that one comparison serves all types. An integer's ordinal is its bits. A
// float's ordinal rises with its value; NaN has none.
using Ordinal = uint64_t;

// Both ends are included.
struct Interval {
    Ordinal low = 0;
    Ordinal high = UINT64_MAX;

    bool operator==(const Interval&) const = default;
};

Ordinal ordinal_of_float(double number);
double float_of_ordinal(Ordinal ordinal);
Interval interval_of(const Approximation& approximation);

// Integers are read as signed.
double number_of(const Scalar& scalar);
// Converts a number to the type. Empty if it is out of range, denormal or NaN, or the type is a 16-bit float.
std::optional<Scalar> scalar_near(const Scalar& type, double number);

// Whether compute() supports this componentwise SPIR-V or GLSL.std.450 instruction.
bool is_computable(Operation operation);
// Empty if the result is undefined, or is an integer that depends on rounding.
std::optional<Approximation> compute(Operation operation, const Scalar& type, std::span<const Approximation> operands);

}  // namespace shadervet::spirv::analysis
