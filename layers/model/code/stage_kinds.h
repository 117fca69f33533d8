// How Vulkan's stage bits and SPIR-V's execution models correspond.
#pragma once

#include <vulkan/vulkan.h>

#include <optional>

#include "generated/spirv_grammar.h"

namespace shadervet {

inline constexpr VkShaderStageFlags kTessellationStages =
    VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT | VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT;
inline constexpr VkShaderStageFlags kPrimitiveStages =
    VK_SHADER_STAGE_VERTEX_BIT | kTessellationStages | VK_SHADER_STAGE_GEOMETRY_BIT;
inline constexpr VkShaderStageFlags kMeshPipelineStages = VK_SHADER_STAGE_TASK_BIT_EXT | VK_SHADER_STAGE_MESH_BIT_EXT;
inline constexpr VkShaderStageFlags kWorkgroupStages = VK_SHADER_STAGE_COMPUTE_BIT | kMeshPipelineStages;
inline constexpr VkShaderStageFlags kRayTracingStages =
    VK_SHADER_STAGE_RAYGEN_BIT_KHR | VK_SHADER_STAGE_ANY_HIT_BIT_KHR | VK_SHADER_STAGE_CLOSEST_HIT_BIT_KHR |
    VK_SHADER_STAGE_MISS_BIT_KHR | VK_SHADER_STAGE_INTERSECTION_BIT_KHR | VK_SHADER_STAGE_CALLABLE_BIT_KHR;

// Returns a name such as "tessellation control", or null unless the value is a single stage.
const char* stage_name(VkShaderStageFlagBits stage);
bool runs_as(spv::ExecutionModel model, VkShaderStageFlagBits stage);
std::optional<VkShaderStageFlagBits> stage_of(spv::ExecutionModel model);
// For task and mesh shaders, this returns the EXT model and not the NV one.
std::optional<spv::ExecutionModel> model_of(VkShaderStageFlagBits stage);

}  // namespace shadervet
