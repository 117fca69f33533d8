// The typing rules that fit a table: a pattern for the result and one for each operand.
#pragma once

#include "spirv/validate/quick/type.h"

namespace shadervet::spirv::quick {

class State;

// What an operand has to be besides having the right traits.
struct Relation {
    static constexpr uint32_t kTypeOfResult = 1U << 0, kTypeOfPrevious = 1U << 1, kShapeOfResult = 1U << 2,
                              kWidthOfResult = 1U << 3, kWidthOfPrevious = 1U << 4, kOtherComponent = 1U << 5,
                              kOtherWidth = 1U << 6, kComponentOfResult = 1U << 7, kMadeOfResult = 1U << 8,
                              kConstant = 1U << 9, kSubgroupScope = 1U << 10, kLiteral = 1U << 11,
                              kConvertibleShape = 1U << 12;
};

struct Pattern {
    constexpr Pattern components(uint32_t count) const { return only(Traits::kShapes, Traits::of_count(count)); }
    constexpr Pattern scalar() const { return components(1); }
    constexpr Pattern vector() const { return only(Traits::kShapes, Traits::kVector); }
    constexpr Pattern bits(uint32_t width) const { return only(Traits::kWidths, Traits::of_width(width)); }
    constexpr Pattern also(uint32_t more) const { return {traits | more, relations}; }
    constexpr Pattern or_matrix() const { return also(Traits::kCooperative); }
    constexpr Pattern with(uint32_t relation) const { return {traits, relations | relation}; }
    constexpr Pattern only(uint32_t group, uint32_t kept) const { return {(traits & ~group) | kept, relations}; }

    // Leaves the relations aside.
    bool admits(const Type& type) const { return (type.traits & ~traits) == 0; }

    uint32_t traits = 0;  // Those that a type may have. Zero ends a signature.
    uint32_t relations = 0;
};

// Scalars and vectors of any whole number of bytes.
constexpr Pattern pattern_of(uint32_t kinds) {
    return {kinds | Traits::kScalar | Traits::kVector | (Traits::kWidths & ~Traits::kBits4)};
}

inline constexpr Pattern kBools = pattern_of(Traits::kBool);
inline constexpr Pattern kInts = pattern_of(Traits::kSigned | Traits::kUnsigned);
inline constexpr Pattern kUints = pattern_of(Traits::kUnsigned);
inline constexpr Pattern kFloats = pattern_of(Traits::kFloat);
inline constexpr Pattern kNumbers = kInts.also(Traits::kFloat);
inline constexpr Pattern kBoolScalar = kBools.scalar();
inline constexpr Pattern kIntScalar = kInts.scalar();
inline constexpr Pattern kInt32 = kIntScalar.bits(32);
inline constexpr Pattern kUint32 = kUints.scalar().bits(32);
inline constexpr Pattern kFloat32 = kFloats.scalar().bits(32);
inline constexpr Pattern kVec2 = kFloat32.components(2);
inline constexpr Pattern kVec3 = kFloat32.components(3);
inline constexpr Pattern kVec4 = kFloat32.components(4);
inline constexpr Pattern kAnyType{~Traits::kAbsent};
inline constexpr Pattern kLikeResult = kAnyType.with(Relation::kTypeOfResult);
inline constexpr Pattern kLikePrevious = kAnyType.with(Relation::kTypeOfPrevious);
inline constexpr Pattern kLiteralWord{~0U, Relation::kLiteral};

struct Signature {
    static constexpr size_t kMostOperands = 11;

    Pattern result;  // Empty for an instruction without one.
    std::array<Pattern, kMostOperands> operands;
};

// Fails for an operand without a pattern. Patterns without an operand are left to the grammar.
bool matches(const State& state, const Signature& signature, std::span<const uint32_t> operands);

}  // namespace shadervet::spirv::quick
