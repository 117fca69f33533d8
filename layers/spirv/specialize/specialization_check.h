// Whether specialized code is valid, as far as that can be told without the validator.
#pragma once

#include <optional>

#include "spirv/specialize/shader.h"

namespace shadervet::spirv {

// A fault that the specialized values demonstrate.
struct SpecializedFault {
    enum class Kind : uint8_t { ArrayLength, ConstituentCount, LiteralIndex, EmptyWorkgroup, ClampMode };

    Kind kind;
    Instruction place;
    Id constant;           // The length, the workgroup size or the clamp mode.
    Id array = 0;          // A type.
    uint32_t literal = 0;  // The count, the index or the axis.
};

// A fact of the shader. With no fault and no need for the validator, the specialized code is valid.
struct SpecializationCheck {
    explicit SpecializationCheck(const Shader& shader);

    std::optional<SpecializedFault> fault;
    // Set where the code may be invalid and there is no `fault`: the constant, type or instruction that is in
    // undecided.
    Instruction undecided;
    // The first array whose length is undefined because it comes from a division by zero.
    Instruction undefined_array;

    bool needs_validator() const { return static_cast<bool>(undecided); }
};

}  // namespace shadervet::spirv
