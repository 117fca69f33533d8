// What the quick validator knows about a type. All of it is computed once, from the facts of the type's parts, so no
// check has to walk a type.
#pragma once

#include <array>

#include "spirv/core/instruction.h"
#include "spirv/validate/quick/sets.h"

namespace shadervet::spirv::quick {

// A numeric or boolean type has one bit of each of the first three groups. Any other type has one of the last group.
struct Traits {
    static constexpr uint32_t kBool = 1U << 0, kSigned = 1U << 1, kUnsigned = 1U << 2, kFloat = 1U << 3,
                              kEncodedFloat = 1U << 4;
    static constexpr uint32_t kScalar = 1U << 5, kTwo = 1U << 6, kThree = 1U << 7, kFour = 1U << 8,
                              kCooperative = 1U << 9;
    static constexpr uint32_t kBits4 = 1U << 10, kBits8 = 1U << 11, kBits16 = 1U << 12, kBits32 = 1U << 13,
                              kBits64 = 1U << 14;
    static constexpr uint32_t kAccelerationStructure = 1U << 15, kRayQueryPointer = 1U << 16, kOther = 1U << 17,
                              kAbsent = 1U << 18;

    static constexpr uint32_t kVector = kTwo | kThree | kFour;
    static constexpr uint32_t kShapes = kScalar | kVector | kCooperative;
    static constexpr uint32_t kWidths = kBits4 | kBits8 | kBits16 | kBits32 | kBits64;

    static constexpr uint32_t of_count(uint32_t components) { return kScalar << (components - 1); }
    // The width is a power of two from 4 to 64.
    static constexpr uint32_t of_width(uint32_t bits) { return kBits4 * (bits / 4); }
};

// What a type is or holds, at any depth.
struct Contents {
    static constexpr uint32_t kBool = 1U << 0, kInt8 = 1U << 1, kInt16 = 1U << 2, kFloat16 = 1U << 3,
                              kEncodedFloat = 1U << 4, kFloat4 = 1U << 5, kDescriptor = 1U << 6,
                              kCooperativeMatrix = 1U << 7, kHandle = 1U << 8,  // A ray query, tensor layout or view.
        kRuntimeArray = 1U << 9, kAddress = 1U << 10, kBlock = 1U << 11, kExplicitLayout = 1U << 12,
                              kMemberOffset = 1U << 13, kBuiltIn = 1U << 14, kInvariant = 1U << 15;

    static constexpr uint32_t kOpaque = kDescriptor | kHandle;
    // SPIRV-Tools looks for these behind pointers too, except behind forward pointers.
    static constexpr uint32_t kSeenThroughPointers =
        kInt8 | kInt16 | kFloat16 | kEncodedFloat | kFloat4 | kOpaque | kCooperativeMatrix;
};

// Results and operands that only the instructions which say so may have.
struct Restriction {
    static constexpr uint16_t kStorageOnly = 1U << 0;  // 8 or 16 bits wide, without the capability for arithmetic.
    static constexpr uint16_t kLogicalPointer = 1U << 1;
    static constexpr uint16_t kBuiltInBlock = 1U << 2;
    static constexpr uint16_t kVoid = 1U << 3;
    static constexpr uint16_t kSampledImageResult = 1U << 4;
    static constexpr uint16_t kNoValues = 1U << 5;  // No instruction may have it.
};

enum class LayoutRules : uint8_t { Scalar, Base, Extended, Count };

struct Layout {
    uint32_t size = 0;
    uint16_t alignment = 1;
    uint16_t valid_offsets = 0;  // Bit n is set if the type may start n bytes past a multiple of 16.
};

// The terms of ModuleMetrics, which the limits bound.
struct TypeMetrics {
    uint32_t nesting = 0;
    uint32_t longest_array = 0;
    uint64_t size = 1;
    uint64_t elements = 1;
};

struct Type;

// Stands for an ID that is not a type, and for the type of an ID that is not a value. It fails every test.
extern const Type kNoType;

struct Type {
    bool is(spv::Op wanted) const { return opcode == wanted; }
    bool is_array() const { return is(spv::Op::OpTypeArray) || is(spv::Op::OpTypeRuntimeArray); }
    bool holds(uint32_t wanted) const { return (contents & wanted) != 0; }
    bool points_into(uint32_t classes) const { return (storage & classes) != 0; }
    // The element of an array, or else the type itself.
    const Type& without_array() const { return is_array() ? *element : *this; }
    bool operator==(const Type& other) const { return this == &other && id != 0; }

    Id id = 0;
    spv::Op opcode = spv::Op::OpNop;
    uint32_t traits = Traits::kAbsent;
    uint32_t contents = 0;
    uint16_t restrictions = 0;
    uint8_t width = 0;  // Of a component, in bits.
    uint8_t largest_scalar_bytes = 0;
    uint32_t count = 0;                // Components, columns, members or elements. Zero if it is not known.
    uint32_t storage = 0;              // Of a pointer.
    uint32_t stages = Stages::kAll;    // Those that may have a value of this type.
    const Type* element = &kNoType;    // Also a column, a pointee, a return type, an image or a sampled type.
    const Type* component = &kNoType;  // The scalar type of a scalar, vector or matrix.
    Instruction declaration;
    uint32_t locations = 0;  // Zero if it cannot be given a location.
    TypeMetrics metrics;
    std::array<Layout, static_cast<size_t>(LayoutRules::Count)> layouts;  // Of a struct.
};

}  // namespace shadervet::spirv::quick
