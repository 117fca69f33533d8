// Which flags a shader object's stage and the enabled features allow.
#include "rules/common/wording.h"
#include "rules/shader_object/topics.h"

namespace shadervet {
namespace {

struct FlagStages {
    VkShaderCreateFlagsEXT flag;
    VkShaderStageFlags stages;
    const char* stages_text;
    MessageId rule;
};

constexpr std::array<FlagStages, 6> kFlagStages = {{
    {VK_SHADER_CREATE_LINK_STAGE_BIT_EXT, kLinkableStages, "graphics", vuid::VkShaderCreateInfoEXT_flags_08412},
    {VK_SHADER_CREATE_FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_EXT, VK_SHADER_STAGE_FRAGMENT_BIT, "fragment",
     vuid::VkShaderCreateInfoEXT_flags_08486},
    {VK_SHADER_CREATE_FRAGMENT_DENSITY_MAP_ATTACHMENT_BIT_EXT, VK_SHADER_STAGE_FRAGMENT_BIT, "fragment",
     vuid::VkShaderCreateInfoEXT_flags_08488},
    {VK_SHADER_CREATE_DISPATCH_BASE_BIT_EXT, VK_SHADER_STAGE_COMPUTE_BIT, "compute",
     vuid::VkShaderCreateInfoEXT_flags_08485},
    {VK_SHADER_CREATE_NO_TASK_SHADER_BIT_EXT, VK_SHADER_STAGE_MESH_BIT_EXT, "mesh",
     vuid::VkShaderCreateInfoEXT_flags_08414},
    {kShaderHasIndependentSets, kLinkableStages, "graphics", vuid::VkShaderCreateInfoEXT_stage_12428},
}};

struct FlagFeature {
    VkShaderCreateFlagsEXT flag;
    Feature feature;
    MessageId rule;
};

constexpr std::array kFlagFeatures = {
    FlagFeature{VK_SHADER_CREATE_FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_EXT, Feature::attachmentFragmentShadingRate,
                vuid::VkShaderCreateInfoEXT_flags_08487},
    FlagFeature{VK_SHADER_CREATE_FRAGMENT_DENSITY_MAP_ATTACHMENT_BIT_EXT, Feature::fragmentDensityMap,
                vuid::VkShaderCreateInfoEXT_flags_08489},
    FlagFeature{VK_SHADER_CREATE_INDIRECT_BINDABLE_BIT_EXT, Feature::deviceGeneratedCommands,
                vuid::VkShaderCreateInfoEXT_flags_11005},
#ifdef VK_KHR_opacity_micromap
    FlagFeature{VK_SHADER_CREATE_OPACITY_MICROMAP_DISALLOW_MIXED_SPECIAL_INDEX_BIT_EXT, Feature::micromap,
                vuid::VkShaderCreateInfoEXT_micromap_11623},
#endif
#ifdef VK_EXT_shader_64bit_indexing
    FlagFeature{VK_SHADER_CREATE_64_BIT_INDEXING_BIT_EXT, Feature::shader64BitIndexing,
                vuid::VkShaderCreateInfoEXT_flags_11758},
#endif
};

}  // namespace

void check_shader_flags(const Stage& stage, const DeviceDescription& device, Findings& findings) {
    const auto has = [&](VkShaderCreateFlagsEXT flag) { return (stage.owner.shader_flags & flag) != 0; };
    for (const FlagStages& row : kFlagStages) {
        if (has(row.flag) && !stage.is(row.stages) && !findings.is_unusable(stage.bit_path)) {
            findings.error(row.rule, stage.flags_path, "holds {}, which is only for {} shaders, but stage is {}.",
                           shader_flags_text(row.flag), row.stages_text, stage.bit);
        }
    }
    for (const FlagFeature& row : kFlagFeatures) {
        if (has(row.flag) && !device.has(row.feature)) {
            findings.error(row.rule, stage.flags_path, "holds {}, but {}.", shader_flags_text(row.flag),
                           not_enabled(row.feature, device));
        }
    }
    if (has(kShaderUsesHeap) && has(kShaderHasIndependentSets)) {
        findings.error(vuid::VkShaderCreateInfoEXT_flags_12490, stage.flags_path,
                       "holds both {} and {}, but a shader that uses heaps has no sets.",
                       shader_flags_text(kShaderUsesHeap), shader_flags_text(kShaderHasIndependentSets));
    }
}

}  // namespace shadervet
