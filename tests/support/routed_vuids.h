// The VUID that the tests expect of a rule on each route.
#pragma once

#include "rules/common/route_vuids.h"

namespace shadervet::test::routed {

// clang-format off
inline constexpr StageVuid kInvalidSpirv{vuid::VkShaderModuleCreateInfo_pCode_08736, vuid::VkShaderCreateInfoEXT_pCode_08736};
inline constexpr StageVuid kDisabledCapability{vuid::VkShaderModuleCreateInfo_pCode_08740, vuid::VkShaderCreateInfoEXT_pCode_08740};
inline constexpr StageVuid kEntryPoint{vuid::VkPipelineShaderStageCreateInfo_pName_00707, vuid::VkShaderCreateInfoEXT_pName_08440};
inline constexpr StageVuid kGeometryFeature{vuid::VkPipelineShaderStageCreateInfo_stage_00704, vuid::VkShaderCreateInfoEXT_stage_08420};
inline constexpr StageVuid kTessellationFeature{vuid::VkPipelineShaderStageCreateInfo_stage_00705, vuid::VkShaderCreateInfoEXT_stage_08419};
inline constexpr StageVuid kMeshFeature{vuid::VkPipelineShaderStageCreateInfo_stage_02091, vuid::VkShaderCreateInfoEXT_stage_08422};
inline constexpr StageVuid kTaskFeature{vuid::VkPipelineShaderStageCreateInfo_stage_02092, vuid::VkShaderCreateInfoEXT_stage_08421};
inline constexpr StageVuid kSampleMaskWords{vuid::VkPipelineShaderStageCreateInfo_maxSampleMaskWords_00711, vuid::VkShaderCreateInfoEXT_pCode_08451};
inline constexpr StageVuid kPatchSize{vuid::VkPipelineShaderStageCreateInfo_stage_00713, vuid::VkShaderCreateInfoEXT_pCode_08453};
inline constexpr StageVuid kGeometryOutputVertices{vuid::VkPipelineShaderStageCreateInfo_stage_00714, vuid::VkShaderCreateInfoEXT_pCode_08454};
inline constexpr StageVuid kGeometryInvocations{vuid::VkPipelineShaderStageCreateInfo_stage_00715, vuid::VkShaderCreateInfoEXT_pCode_08455};
inline constexpr StageVuid kFragDepthPaths{vuid::VkPipelineShaderStageCreateInfo_stage_06685, vuid::VkShaderCreateInfoEXT_pCode_08459};
inline constexpr StageVuid kVaryingSubgroupSizeFeature{vuid::VkPipelineShaderStageCreateInfo_flags_02784, vuid::VkShaderCreateInfoEXT_flags_09404};
inline constexpr StageVuid kFullSubgroupsFeature{vuid::VkPipelineShaderStageCreateInfo_flags_02785, vuid::VkShaderCreateInfoEXT_flags_09405};
inline constexpr StageVuid kFullSubgroupsStage{vuid::VkPipelineShaderStageCreateInfo_flags_08988, vuid::VkShaderCreateInfoEXT_flags_08992};
inline constexpr StageVuid kFullSubgroupsOfMaxSize{vuid::VkPipelineShaderStageCreateInfo_flags_02758, vuid::VkShaderCreateInfoEXT_flags_08416};
inline constexpr StageVuid kFullSubgroupsOfDefaultSize{vuid::VkPipelineShaderStageCreateInfo_flags_02759, vuid::VkShaderCreateInfoEXT_flags_08417};
inline constexpr StageVuid kSpecializedCode{vuid::VkPipelineShaderStageCreateInfo_pSpecializationInfo_06849, vuid::VkShaderCreateInfoEXT_pCode_08460};
inline constexpr StageVuid kMappingFeature{vuid::VkPipelineShaderStageCreateInfo_descriptorHeap_11314, vuid::VkShaderCreateInfoEXT_descriptorHeap_11314};
inline constexpr StageVuid kMappedData{vuid::VkPipelineShaderStageCreateInfo_pNext_11315, vuid::VkShaderCreateInfoEXT_pNext_11315};
inline constexpr StageVuid kMappedPushDataSize{vuid::VkPipelineShaderStageCreateInfo_pNext_11316, vuid::VkShaderCreateInfoEXT_pNext_11316};
inline constexpr StageVuid kMappedRecordStage{vuid::VkPipelineShaderStageCreateInfo_pNext_12454, vuid::VkShaderCreateInfoEXT_pNext_12454};
inline constexpr StageVuid kMappedRecordSize{vuid::VkPipelineShaderStageCreateInfo_pNext_11317, vuid::VkShaderCreateInfoEXT_pNext_11317};
inline constexpr StageVuid kMappedAddress{vuid::VkPipelineShaderStageCreateInfo_pNext_11318, vuid::VkShaderCreateInfoEXT_pNext_11318};
inline constexpr StageVuid kMappedArrayLength{vuid::VkPipelineShaderStageCreateInfo_pNext_11378, vuid::VkShaderCreateInfoEXT_pNext_11378};
inline constexpr StageVuid kMappedSamplerArray{vuid::VkPipelineShaderStageCreateInfo_pNext_11399, vuid::VkShaderCreateInfoEXT_pNext_11399};
inline constexpr RouteVuid kPushConstantStage{{
    vuid::VkComputePipelineCreateInfo_layout_07987,
    vuid::VkGraphicsPipelineCreateInfo_layout_07987,
    vuid::VkRayTracingPipelineCreateInfoKHR_layout_07987,
    vuid::VkRayTracingPipelineCreateInfoNV_layout_07987,
    vuid::VkShaderCreateInfoEXT_codeType_10064}};
inline constexpr RouteVuid kPushConstantRange{{
    vuid::VkComputePipelineCreateInfo_layout_10069,
    vuid::VkGraphicsPipelineCreateInfo_layout_10069,
    vuid::VkRayTracingPipelineCreateInfoKHR_layout_10069,
    vuid::VkRayTracingPipelineCreateInfoNV_layout_10069,
    vuid::VkShaderCreateInfoEXT_codeType_10065}};
inline constexpr RouteVuid kDescriptorStage{{
    vuid::VkComputePipelineCreateInfo_layout_07988,
    vuid::VkGraphicsPipelineCreateInfo_layout_07988,
    vuid::VkRayTracingPipelineCreateInfoKHR_layout_07988,
    vuid::VkRayTracingPipelineCreateInfoNV_layout_07988,
    vuid::VkShaderCreateInfoEXT_codeType_10383}};
inline constexpr RouteVuid kDescriptorType{{
    vuid::VkComputePipelineCreateInfo_layout_07990,
    vuid::VkGraphicsPipelineCreateInfo_layout_07990,
    vuid::VkRayTracingPipelineCreateInfoKHR_layout_07990,
    vuid::VkRayTracingPipelineCreateInfoNV_layout_07990,
    vuid::VkShaderCreateInfoEXT_codeType_10384}};
inline constexpr RouteVuid kDescriptorCount{{
    vuid::VkComputePipelineCreateInfo_layout_07991,
    vuid::VkGraphicsPipelineCreateInfo_layout_07991,
    vuid::VkRayTracingPipelineCreateInfoKHR_layout_07991,
    vuid::VkRayTracingPipelineCreateInfoNV_layout_07991,
    vuid::VkShaderCreateInfoEXT_codeType_10385}};
inline constexpr RouteVuid kInlineUniformArray{{
    vuid::VkComputePipelineCreateInfo_None_10391,
    vuid::VkGraphicsPipelineCreateInfo_None_10391,
    vuid::VkRayTracingPipelineCreateInfoKHR_None_10391,
    vuid::VkRayTracingPipelineCreateInfoNV_None_10391,
    vuid::VkShaderCreateInfoEXT_codeType_10386}};
inline constexpr RouteVuid kUnmappedResource{{
    vuid::VkComputePipelineCreateInfo_flags_11312,
    vuid::VkGraphicsPipelineCreateInfo_flags_11312,
    vuid::VkRayTracingPipelineCreateInfoKHR_flags_11312,
    vuid::VkRayTracingPipelineCreateInfoNV_flags_11312,
    vuid::VkShaderCreateInfoEXT_flags_11292}};
// clang-format on

}  // namespace shadervet::test::routed
