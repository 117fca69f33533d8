// A device with lists of cooperative matrices and vectors, and shaders that use them.
#pragma once

#include "support/single_stage.h"
#include "support/stage_bits.h"

namespace shadervet::test {

inline constexpr VkComponentTypeKHR kHalf = VK_COMPONENT_TYPE_FLOAT16_KHR;
inline constexpr VkComponentTypeKHR kFloat = VK_COMPONENT_TYPE_FLOAT32_KHR;
inline constexpr VkComponentTypeKHR kByte = VK_COMPONENT_TYPE_SINT8_KHR;
inline constexpr VkComponentTypeKHR kInt = VK_COMPONENT_TYPE_SINT32_KHR;

inline void list_cooperative_types(Hardware& hardware) {
    constexpr VkStructureType kFixed = VK_STRUCTURE_TYPE_COOPERATIVE_MATRIX_PROPERTIES_KHR;
    constexpr VkStructureType kNv = VK_STRUCTURE_TYPE_COOPERATIVE_MATRIX_PROPERTIES_NV;
    constexpr VkStructureType kFlexible = VK_STRUCTURE_TYPE_COOPERATIVE_MATRIX_FLEXIBLE_DIMENSIONS_PROPERTIES_NV;
    constexpr VkStructureType kVector = VK_STRUCTURE_TYPE_COOPERATIVE_VECTOR_PROPERTIES_NV;
    constexpr VkScopeKHR kSubgroup = VK_SCOPE_SUBGROUP_KHR;
    constexpr VkComponentTypeKHR kE4M3 = VK_COMPONENT_TYPE_FLOAT_E4M3_NV;
    hardware.cooperative_matrices = {
        {kFixed, nullptr, 16, 8, 32, kHalf, kHalf, kHalf, kHalf, VK_FALSE, kSubgroup},
        {kFixed, nullptr, 16, 16, 16, kHalf, kHalf, kFloat, kFloat, VK_FALSE, kSubgroup},
        {kFixed, nullptr, 16, 8, 32, kByte, kByte, kInt, kInt, VK_FALSE, kSubgroup},
        {kFixed, nullptr, 4, 4, 4, kHalf, kHalf, kHalf, kHalf, VK_FALSE, kSubgroup},
    };
    hardware.cooperative_matrices_nv = {
        {kNv, nullptr, 16, 8, 32, kHalf, kHalf, kHalf, kHalf, kSubgroup},
        {kNv, nullptr, 16, 16, 16, kHalf, kHalf, kFloat, kFloat, kSubgroup},
    };
    hardware.flexible_matrices = {
        {kFlexible, nullptr, 32, 16, 64, kHalf, kHalf, kHalf, kHalf, VK_FALSE, kSubgroup, 0},
        {kFlexible, nullptr, 32, 16, 64, kHalf, kHalf, kFloat, kFloat, VK_TRUE, kSubgroup, 0},
        {kFlexible, nullptr, 16, 8, 32, kHalf, kHalf, kHalf, kHalf, VK_FALSE, VK_SCOPE_WORKGROUP_KHR, 64},
    };
    hardware.cooperative_vectors = {
        {kVector, nullptr, kHalf, kHalf, kHalf, kHalf, kHalf, VK_FALSE},
        {kVector, nullptr, kHalf, kE4M3, kE4M3, kHalf, kHalf, VK_TRUE},
        {kVector, nullptr, kFloat, kByte, kByte, kInt, kInt, VK_FALSE},
    };
    DeviceProperties& properties = hardware.properties;
    properties.cooperative_matrix_nv.cooperativeMatrixSupportedStages = kCompute;
    properties.cooperative_matrix2_nv.cooperativeMatrixWorkgroupScopeMaxWorkgroupSize = 256;
    properties.cooperative_matrix2_nv.cooperativeMatrixFlexibleDimensionsMaxDimension = 256;
    properties.cooperative_vector_nv = {.cooperativeVectorSupportedStages = kCompute,
                                        .cooperativeVectorTrainingFloat16Accumulation = VK_TRUE,
                                        .cooperativeVectorTrainingFloat32Accumulation = VK_TRUE,
                                        .maxCooperativeVectorComponents = 128};
}

inline DeviceSetup cooperative_setup() { return DeviceSetup::everything().with_hardware(list_cooperative_types); }

// SPIR-V 1.6 unless told otherwise.
inline Code cooperative_shader(const std::string& source, VkShaderStageFlagBits stage = kCompute,
                               uint32_t vulkan = VK_API_VERSION_1_3) {
    return glsl(stage, R"(#extension GL_KHR_memory_scope_semantics : require
        #extension GL_EXT_shader_explicit_arithmetic_types : require
        )" + source,
                {.vulkan = vulkan});
}

}  // namespace shadervet::test
