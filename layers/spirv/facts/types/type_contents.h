#pragma once

#include <unordered_map>

#include "spirv/core/module.h"

namespace shadervet::spirv {

// For Module::fact(): the kinds of types that each type is or contains, at any depth. Pointers are not followed.
class TypeContents {
  public:
    enum Kind : uint16_t {
        Int8 = 1 << 0,
        Bits16 = 1 << 1,  // Bits16 and Bits64 are integers or floats of any encoding.
        Bits64 = 1 << 2,
        Float16 = 1 << 3,  // Float16, Float32 and Float64 are IEEE floats only.
        Float32 = 1 << 4,
        Float64 = 1 << 5,
        UnderBits32 = 1 << 6,
        SpecializedArray = 1 << 7,  // An array whose length is a specialization constant.
        LongVector = 1 << 8,        // A vector of more than four components under any specialization.
    };

    explicit TypeContents(const Module& module);

    // Whether the type is or contains at least one of the kinds in the mask.
    bool holds(Id type, uint32_t kinds) const { return (kinds_of(type) & kinds) != 0; }
    bool any_holds(uint32_t kinds) const { return (all_kinds_ & kinds) != 0; }

  private:
    uint32_t kinds_of(Id type) const;

    std::unordered_map<Id, uint32_t> kinds_;
    uint32_t all_kinds_ = 0;
};

// The width of an IEEE OpTypeFloat. Zero for any other type.
inline uint32_t ieee_width(Instruction type) {
    return type.is(spv::Op::OpTypeFloat) && !type.has(spv::Operand::FloatingPointEncoding) ? type.width() : 0;
}

}  // namespace shadervet::spirv
