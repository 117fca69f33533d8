// The rules that are written once and have a VUID for each route.
#pragma once

#include "model/stage.h"

namespace shadervet {

// A rule of every pipeline stage or module, and its twin for shader objects.
struct StageVuid {
    MessageId pipeline;
    MessageId shader_object;

    MessageId on(Route route) const { return route == Route::ShaderObject ? shader_object : pipeline; }
    MessageId on(const NewCode& code) const { return code.is_shader_object ? shader_object : pipeline; }
};

namespace routed {

// clang-format off
inline constexpr StageVuid kCodeSizeZero{vuid::VkShaderModuleCreateInfo_codeSize_01085, vuid::VkShaderCreateInfoEXT_codeSize_arraylength};
inline constexpr StageVuid kCodeSize{vuid::VkShaderModuleCreateInfo_codeSize_08735, vuid::VkShaderCreateInfoEXT_codeSize_08735};
inline constexpr StageVuid kNotSpirv{vuid::VkShaderModuleCreateInfo_pCode_07912, vuid::VkShaderCreateInfoEXT_pCode_08736};
inline constexpr StageVuid kInvalidSpirv{vuid::VkShaderModuleCreateInfo_pCode_08736, vuid::VkShaderCreateInfoEXT_pCode_08736};
inline constexpr StageVuid kInvalidForVulkan{vuid::VkShaderModuleCreateInfo_pCode_08737, vuid::VkShaderCreateInfoEXT_pCode_08737};
inline constexpr StageVuid kShaderCapability{vuid::VkShaderModuleCreateInfo_pCode_08738, vuid::VkShaderCreateInfoEXT_pCode_08738};
inline constexpr StageVuid kUnsupportedCapability{vuid::VkShaderModuleCreateInfo_pCode_08739, vuid::VkShaderCreateInfoEXT_pCode_08739};
inline constexpr StageVuid kDisabledCapability{vuid::VkShaderModuleCreateInfo_pCode_08740, vuid::VkShaderCreateInfoEXT_pCode_08740};
inline constexpr StageVuid kUnsupportedExtension{vuid::VkShaderModuleCreateInfo_pCode_08741, vuid::VkShaderCreateInfoEXT_pCode_08741};
inline constexpr StageVuid kDisabledExtension{vuid::VkShaderModuleCreateInfo_pCode_08742, vuid::VkShaderCreateInfoEXT_pCode_08742};
inline constexpr StageVuid kSingleStage{vuid::VkPipelineShaderStageCreateInfo_stage_00706, vuid::VkShaderCreateInfoEXT_stage_08418};
inline constexpr StageVuid kEntryPoint{vuid::VkPipelineShaderStageCreateInfo_pName_00707, vuid::VkShaderCreateInfoEXT_pName_08440};
// clang-format on

}  // namespace routed
}  // namespace shadervet
