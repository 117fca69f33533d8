// The stages of a pipeline choose viewports by index or by mask, but not in both ways.
#include "rules/pipeline/graphics/topics.h"
#include "spirv/facts/interface.h"

namespace shadervet {
namespace {

const GraphicsStage* first_user_of(const GraphicsState& state, spv::BuiltIn built_in) {
    for (const VkShaderStageFlagBits bit :
         {VK_SHADER_STAGE_VERTEX_BIT, VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT,
          VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT, VK_SHADER_STAGE_GEOMETRY_BIT}) {
        const spirv::Shader* shader = state.shader(bit);
        const spirv::BuiltInItem* item =
            shader != nullptr ? shader->fact<spirv::Interface>().built_in(built_in, spv::StorageClass::Output)
                              : nullptr;
        if (item != nullptr && item->is_used) {
            return state.stage(bit);
        }
    }
    return nullptr;
}

}  // namespace

void check_viewport_choice(const GraphicsCheck& check) {
    // A single stage that uses both is reported with the rules about its code.
    if (!check.device.has(Extension::NV_viewport_array2) ||
        !check.own.has_stage(kTessellationStages | VK_SHADER_STAGE_GEOMETRY_BIT)) {
        return;
    }
    const GraphicsStage* by_mask = first_user_of(check.own, spv::BuiltIn::ViewportMaskNV);
    const GraphicsStage* by_index = first_user_of(check.own, spv::BuiltIn::ViewportIndex);
    if (by_mask != nullptr && by_index != nullptr && by_mask != by_index) {
        check.findings
            .error(vuid::StandaloneSpirv_ViewportMaskNV_04674, by_mask->path,
                   "uses ViewportMaskNV, and {} uses ViewportIndex, but only one can choose the viewports.",
                   by_index->path.text())
            .shader = by_mask->label;
    }
}

}  // namespace shadervet
