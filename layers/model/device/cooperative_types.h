// The cooperative matrices and vectors that a device supports.
#pragma once

#include <vulkan/vulkan.h>

#include <array>
#include <vector>

namespace shadervet {

// One supported A x B + C, from any of the driver's lists. A is M x K, B is K x N, and C and the result are M x N.
struct MatrixProduct {
    std::array<uint32_t, 3> sizes;            // M, N and K.
    std::array<VkComponentTypeKHR, 4> types;  // Of A, B, C and the result.
    VkScopeKHR scope;
    bool saturates = false;
    bool allows_multiples = false;       // Whether multiples of the sizes are supported too.
    uint32_t workgroup_invocations = 0;  // Zero for any number.
};

using MatrixProducts = std::vector<MatrixProduct>;

// The conditions under which a shader runs. They must form a valid VkPhysicalDeviceCooperativeMatrixInfo2EXT.
struct MatrixExecution {
    VkScopeKHR scope;
    uint32_t workgroup_invocations;
    uint32_t subgroup_size;  // Zero if it varies.
};

// A list is empty if its extension or feature is not enabled, or the driver did not answer.
struct CooperativeTypes {
    MatrixProducts matrices;
    MatrixProducts matrices_nv;
    MatrixProducts flexible_matrices;
    std::vector<VkCooperativeVectorPropertiesNV> vectors;
    // With cooperativeMatrixProperties2, DriverQueries::matrices_for gives more matrices.
    bool depends_on_execution = false;
};

}  // namespace shadervet
