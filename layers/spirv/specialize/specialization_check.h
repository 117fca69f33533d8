// Checks whether specialized code is valid, as far as that can be decided without the validator.
#pragma once

#include <optional>

#include "spirv/specialize/shader.h"

namespace shadervet::spirv {

// An error that the specialized values are certain to cause.
struct SpecializedFault {
    enum class Kind : uint8_t { ArrayLength, ConstituentCount, LiteralIndex, ZeroWorkgroupSize, ClampMode, DataLength };

    Kind kind;
    Instruction place;
    Id constant;           // The length, the workgroup size or the clamp mode.
    Id array = 0;          // The array type, if the error concerns one.
    uint32_t literal = 0;  // The count, the index, the axis or the words of data.
};

// For Shader::fact(). The specialized code is valid if there is no `fault` and needs_validator() is false.
struct SpecializationCheck {
    explicit SpecializationCheck(const Shader& shader);

    std::optional<SpecializedFault> fault;
    // The constant, type or instruction that could not be proved valid. Never set together with `fault`.
    Instruction undecided;
    // The first array whose length is undefined because it comes from a division by zero.
    Instruction undefined_array;

    bool needs_validator() const { return static_cast<bool>(undecided); }
};

}  // namespace shadervet::spirv
