// Cooperative matrix types and multiply-adds against the driver's lists.
#pragma once

#include "model/device/cooperative_types.h"
#include "rules/common/shader_check.h"

namespace shadervet {

// The subgroup and workgroup sizes of the stage. A value is empty if it is unknown or has been reported as invalid.
struct ExecutionSizes {
    std::optional<uint32_t> subgroup_size;  // The specification's effective size. Zero if it varies.
    std::optional<uint64_t> workgroup_invocations;
};

void check_matrix_support(ShaderCheck& check, std::span<const spirv::Instruction> types, const ExecutionSizes& sizes);
void check_matrix_support_nv(ShaderCheck& check, std::span<const spirv::Instruction> types);

}  // namespace shadervet
