// The rules about a stage's create info that do not read its code.
#include <algorithm>

#include "model/code/missing_enablers.h"
#include "rules/common/route_vuids.h"
#include "rules/stage/topics.h"

namespace shadervet {
namespace {

constexpr StageVuid kGeometryFeature{vuid::VkPipelineShaderStageCreateInfo_stage_00704,
                                     vuid::VkShaderCreateInfoEXT_stage_08420};
constexpr StageVuid kTessellationFeature{vuid::VkPipelineShaderStageCreateInfo_stage_00705,
                                         vuid::VkShaderCreateInfoEXT_stage_08419};
constexpr StageVuid kMeshFeature{vuid::VkPipelineShaderStageCreateInfo_stage_02091,
                                 vuid::VkShaderCreateInfoEXT_stage_08422};
constexpr StageVuid kTaskFeature{vuid::VkPipelineShaderStageCreateInfo_stage_02092,
                                 vuid::VkShaderCreateInfoEXT_stage_08421};

struct StageFeature {
    VkShaderStageFlags stages;
    StageVuid rule;
    Feature feature;
    std::optional<Feature> alternative;
};

constexpr std::array<StageFeature, 5> kStageFeatures = {{
    {VK_SHADER_STAGE_GEOMETRY_BIT, kGeometryFeature, Feature::geometryShader},
    {kTessellationStages, kTessellationFeature, Feature::tessellationShader},
    {VK_SHADER_STAGE_MESH_BIT_EXT, kMeshFeature, Feature::meshShader, Feature::meshShaderNV},
    {VK_SHADER_STAGE_TASK_BIT_EXT, kTaskFeature, Feature::taskShader, Feature::taskShaderNV},
    // A shader object cannot have this stage at all.
    {VK_SHADER_STAGE_CLUSTER_CULLING_BIT_HUAWEI,
     {vuid::VkPipelineShaderStageCreateInfo_clustercullingShader_07813, {}},
     Feature::clustercullingShader},
}};

void stage_is_enabled(const Stage& stage, const DeviceDescription& device, Findings& findings) {
    for (const StageFeature& row : kStageFeatures) {
        const bool is_enabled = device.has(row.feature) || (row.alternative && device.has(*row.alternative));
        if (const MessageId rule = row.rule.on(stage.route()); rule && !is_enabled && stage.is(row.stages)) {
            findings.error(rule, stage.bit_path, "is {}, but {}.", stage.bit, not_enabled(row.feature, device))
                .caused_by(cause_of_disabled(row.feature));
        }
    }
}

void reserved_slot_has_a_user(const Stage& stage, Findings& findings) {
    const auto features = stage.chained<VkValidationFeaturesEXT>();
    if (!features) {
        return;
    }
    const auto enabled = features->each(&VkValidationFeaturesEXT::pEnabledValidationFeatures);
    const auto has = [&](VkValidationFeatureEnableEXT one) { return std::ranges::count(enabled.values(), one) != 0; };
    if (has(VK_VALIDATION_FEATURE_ENABLE_GPU_ASSISTED_RESERVE_BINDING_SLOT_EXT) &&
        !has(VK_VALIDATION_FEATURE_ENABLE_GPU_ASSISTED_EXT) && !has(VK_VALIDATION_FEATURE_ENABLE_DEBUG_PRINTF_EXT)) {
        findings.error(vuid::VkValidationFeaturesEXT_pEnabledValidationFeatures_02967, enabled.path(),
                       "has {}, but neither {} nor {}.",
                       VK_VALIDATION_FEATURE_ENABLE_GPU_ASSISTED_RESERVE_BINDING_SLOT_EXT,
                       VK_VALIDATION_FEATURE_ENABLE_GPU_ASSISTED_EXT, VK_VALIDATION_FEATURE_ENABLE_DEBUG_PRINTF_EXT);
    }
}

}  // namespace

void check_stage_name(const Stage& stage, const Objects& objects, Findings& findings) {
    using Name = VkDebugUtilsObjectNameInfoEXT;
    const auto name = stage.chained<Name>();
    if (!name) {
        return;
    }
    const ObjectRef object{(*name)->objectType, (*name)->objectHandle};
    if (object.type == VK_OBJECT_TYPE_UNKNOWN) {
        if (object.handle == 0) {
            findings
                .error(vuid::VkDebugUtilsObjectNameInfoEXT_objectType_02589, name->at(&Name::objectType),
                       "is VK_OBJECT_TYPE_UNKNOWN, and objectHandle is VK_NULL_HANDLE.")
                .hint("to name a stage, give VK_OBJECT_TYPE_SHADER_MODULE with the null handle.");
        }
    } else if (object.handle != 0 && objects.find(object).presence == Presence::Unknown) {
        findings.error(vuid::VkDebugUtilsObjectNameInfoEXT_objectType_02590, name->at(&Name::objectHandle),
                       "is {:#x}, which is not a live object of type {}.", object.handle, object.type);
    }
}

void check_stage_info(const Stage& stage, const DeviceDescription& device, Findings& findings) {
    stage_is_enabled(stage, device, findings);
    check_code_source(stage, device, findings);
    check_specialization_info(stage, findings);
    check_subgroup_control(stage, device, findings);
    reserved_slot_has_a_user(stage, findings);
}

}  // namespace shadervet
