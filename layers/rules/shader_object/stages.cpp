// Which stages a shader object can have, and which can follow each.
#include <bit>

#include "rules/common/wording.h"
#include "rules/shader_object/topics.h"

namespace shadervet {
namespace {

struct ForbiddenStages {
    VkShaderStageFlags stages;
    MessageId rule;
};

constexpr std::array<ForbiddenStages, 3> kForbiddenStages = {{
    {VK_SHADER_STAGE_SUBPASS_SHADING_BIT_HUAWEI, vuid::VkShaderCreateInfoEXT_stage_08425},
    {VK_SHADER_STAGE_CLUSTER_CULLING_BIT_HUAWEI, vuid::VkShaderCreateInfoEXT_stage_08426},
    {kRayTracingStages, vuid::VkShaderCreateInfoEXT_stage_12445},
}};

struct Successors {
    VkShaderStageFlagBits stage;
    VkShaderStageFlags allowed;
    MessageId rule;
};

constexpr VkShaderStageFlags kAfterTessellation = VK_SHADER_STAGE_GEOMETRY_BIT | VK_SHADER_STAGE_FRAGMENT_BIT;

constexpr std::array<Successors, 8> kSuccessors = {{
    {VK_SHADER_STAGE_VERTEX_BIT, VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT | kAfterTessellation,
     vuid::VkShaderCreateInfoEXT_nextStage_08427},
    {VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT, VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT,
     vuid::VkShaderCreateInfoEXT_nextStage_08430},
    {VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT, kAfterTessellation, vuid::VkShaderCreateInfoEXT_nextStage_08431},
    {VK_SHADER_STAGE_GEOMETRY_BIT, VK_SHADER_STAGE_FRAGMENT_BIT, vuid::VkShaderCreateInfoEXT_nextStage_08433},
    {VK_SHADER_STAGE_FRAGMENT_BIT, 0, vuid::VkShaderCreateInfoEXT_nextStage_08434},
    {VK_SHADER_STAGE_COMPUTE_BIT, 0, vuid::VkShaderCreateInfoEXT_nextStage_08434},
    {VK_SHADER_STAGE_TASK_BIT_EXT, VK_SHADER_STAGE_MESH_BIT_EXT, vuid::VkShaderCreateInfoEXT_nextStage_08435},
    {VK_SHADER_STAGE_MESH_BIT_EXT, VK_SHADER_STAGE_FRAGMENT_BIT, vuid::VkShaderCreateInfoEXT_nextStage_08436},
}};

struct SuccessorFeature {
    VkShaderStageFlags stages;
    Feature feature;
    MessageId rule;
};

constexpr std::array<SuccessorFeature, 2> kSuccessorFeatures = {{
    {kTessellationStages, Feature::tessellationShader, vuid::VkShaderCreateInfoEXT_nextStage_08428},
    {VK_SHADER_STAGE_GEOMETRY_BIT, Feature::geometryShader, vuid::VkShaderCreateInfoEXT_nextStage_08429},
}};

// Drops the bits that are not stages. The implicit rules report those.
VkShaderStageFlags named_stages(VkShaderStageFlags stages) {
    VkShaderStageFlags named = 0;
    for (VkShaderStageFlags rest = stages & VK_SHADER_STAGE_ALL; rest != 0; rest &= rest - 1) {
        const VkShaderStageFlags bit = 1U << std::countr_zero(rest);
        named |= stage_name(static_cast<VkShaderStageFlagBits>(bit)) != nullptr ? bit : 0;
    }
    return named;
}

}  // namespace

void check_shader_object_stage(const Stage& stage, Findings& findings) {
    for (const ForbiddenStages& row : kForbiddenStages) {
        if (stage.is(row.stages)) {
            findings.error(row.rule, stage.bit_path, "is {}, which a shader object cannot have.", stage.bit)
                .hint("create a pipeline for this stage.");
            findings.mark_unusable(stage.bit_path);
        }
    }
}

void check_next_stage(const Located<ShaderInfo>& info, const DeviceDescription& device, Findings& findings) {
    const FieldPath path = info.at(&ShaderInfo::nextStage);
    VkShaderStageFlags next = named_stages(info->nextStage);
    for (const Successors& row : kSuccessors) {
        if (info->stage == row.stage && (next & ~row.allowed) != 0) {
            findings.error(row.rule, path, "holds {}, but {} can follow a {} shader.", stages_text(next & ~row.allowed),
                           row.allowed != 0 ? "only " + stages_text(row.allowed) : "no stage", stage_name(row.stage));
            next &= row.allowed;
        }
    }
    for (const SuccessorFeature& row : kSuccessorFeatures) {
        if ((next & row.stages) != 0 && !device.has(row.feature)) {
            findings.error(row.rule, path, "holds {}, but {}.", stages_text(next & row.stages),
                           not_enabled(row.feature, device));
        }
    }
}

}  // namespace shadervet
