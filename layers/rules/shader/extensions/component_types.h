// Between SPIR-V's scalar types and the VkComponentTypeKHR of the driver's lists.
#pragma once

#include <vulkan/vulkan.h>

#include <optional>
#include <string>

#include "spirv/core/instruction.h"

namespace shadervet {

// Nothing for a type that the headers have no value for. `is_signed` applies to an integer type.
std::optional<VkComponentTypeKHR> component_type(spirv::Instruction scalar, bool is_signed);
// With the type's own signedness.
inline std::optional<VkComponentTypeKHR> component_type(spirv::Instruction scalar) {
    return component_type(scalar, scalar.word(3) != 0);
}

// An OpTypeInt of either signedness corresponds to both the signed and the unsigned value.
bool equal_but_for_sign(VkComponentTypeKHR left, VkComponentTypeKHR right);

// "float16". It takes any number, since an interpretation operand can hold one.
std::string component_name(uint64_t type);

}  // namespace shadervet
