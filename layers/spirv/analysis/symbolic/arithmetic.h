// Computing with concrete scalars, allowing for the ways in which devices round.
#pragma once

#include <span>

#include "spirv/core/scalar.h"

namespace shadervet::spirv::flow {

// An opcode, a GLSL.std.450 instruction, or one of the analysis's own.
enum class Operation : uint32_t {
    FirstExtended = 0x10000,
    Constant = 0x20000,
    Unknown,      // A value of which nothing is known. No two are the same term.
    Opaque,       // Some function of its operands.
    Input,        // (address, distinction). A witness has one value for each address.
    VertexInput,  // (address, vertex). A witness has one value for each pair.
    Texel,        // (address, coordinates). A witness has images of one colour.
    Element,      // (address, index): the address of a part.
    Bounded,      // (index, length): the index, which has to be less than the length.
    Order,        // (left, right): 0 for less, 1 for equal, 2 for greater.
    UnsignedOrder,
    Below,   // (subject, rank): 1 if the subject's rank is the lesser, else 0.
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
    double error = 0;  // How far from `value` a device's result may lie. Only a float has any.

    bool operator==(const Approximation&) const = default;
};

// A number's place in the order of its type: the bits of an integer, or the rank of a float. NaN is left out.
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

// An integer counts as signed.
double number_of(const Scalar& scalar);
// The nearest value of the type. Nothing for what is too great, too small to be normal, or NaN.
std::optional<Scalar> scalar_near(const Scalar& type, double number);

// Whether compute() knows the operation. It applies to each component of a vector by itself.
bool is_computable(Operation operation);
// Nothing where the result is undefined, or is not a float and depends on rounding.
std::optional<Approximation> compute(Operation operation, const Scalar& type, std::span<const Approximation> operands);

}  // namespace shadervet::spirv::flow
