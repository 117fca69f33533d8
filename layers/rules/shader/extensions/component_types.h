// Maps SPIR-V scalar types to the VkComponentTypeKHR values that drivers list.
#pragma once

#include <vulkan/vulkan.h>

#include <optional>
#include <string>

#include "spirv/core/instruction.h"

namespace shadervet {

// Returns nothing if VkComponentTypeKHR has no value for the type. `is_signed` applies only to integer types.
std::optional<VkComponentTypeKHR> component_type(spirv::Instruction scalar, bool is_signed);
// The same, using the type's own signedness.
inline std::optional<VkComponentTypeKHR> component_type(spirv::Instruction scalar) {
    return component_type(scalar, scalar.signedness() != 0);
}

// An OpTypeInt of either signedness corresponds to both the signed and the unsigned value.
bool equal_but_for_sign(VkComponentTypeKHR left, VkComponentTypeKHR right);

// Returns a name such as "float16". It accepts any number, since an interpretation operand can have any value.
std::string component_name(uint64_t type);

}  // namespace shadervet
