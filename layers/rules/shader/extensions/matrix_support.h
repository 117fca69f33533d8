// Cooperative matrix types and multiply-adds against the driver's lists.
#pragma once

#include "model/device/cooperative_types.h"
#include "rules/shader/extensions/topics.h"

namespace shadervet {

// What is known of how the stage runs. Nothing stands for a value that is unknown, or faulty and reported.
struct MatrixLaunch {
    std::optional<uint32_t> subgroup_size;  // The specification's effective size. Zero if it varies.
    std::optional<uint64_t> workgroup_invocations;
};

void check_matrix_support(ShaderCheck& check, std::span<const spirv::Instruction> types, const MatrixLaunch& launch);
void check_matrix_support_nv(ShaderCheck& check, std::span<const spirv::Instruction> types);

}  // namespace shadervet
