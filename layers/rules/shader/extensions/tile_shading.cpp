// The features and limits of VK_QCOM_tile_shading.
#include "rules/shader/extensions/topics.h"
#include "spirv/core/types.h"

namespace shadervet {
namespace {

void stage_is_enabled(ShaderCheck& check, VkShaderStageFlagBits stage, Feature feature, MessageId rule) {
    if (check.stage.is(stage) && !check.device.has(feature)) {
        check.error(rule, {}, "declares the TileShadingQCOM capability in a {} shader, but {}.", check.stage.name(),
                    check.not_enabled(feature));
    }
}

void rate_is_within_limit([[maybe_unused]] ShaderCheck& check) {
#ifdef VK_QCOM_tile_shading
    const auto check_axis = [&](uint32_t axis, uint32_t limit, const char* name, MessageId rule) {
        if (const auto rate = check.shader.mode_value(spv::ExecutionMode::TileShadingRateQCOM, axis);
            limit != 0 && rate > limit) {
            check.error(rule, {}, "has a tile shading rate of {} in {}, but maxTileShadingRate.{} is {}.", *rate,
                        "xy"[axis], name, limit);
        }
    };
    const VkExtent2D limit = check.device.properties.tile_shading_qcom.maxTileShadingRate;
    check_axis(0, limit.width, "width", vuid::RuntimeSpirv_x_10702);
    check_axis(1, limit.height, "height", vuid::RuntimeSpirv_y_10703);
#endif
}

// A tile attachment is always backed by an attachment. This is a warning, since that happens only when the shader runs.
void sampling_is_enabled(ShaderCheck& check) {
    for (const spirv::Variable& variable : check.shader.variables()) {
        if (variable.storage == spv::StorageClass::TileAttachmentQCOM &&
            spirv::strip_arrays(check.module, variable.type).is(spv::Op::OpTypeSampledImage) &&
            !check.device.has(Feature::tileShadingSampledAttachments)) {
            check.report(Severity::Warning, vuid::RuntimeSpirv_OpTypeSampledImage_10711,
                         check.module.definition(variable.id), "uses the sampled tile attachment {}, but {}.",
                         variable_text(check.shader, variable.id),
                         check.not_enabled(Feature::tileShadingSampledAttachments));
            return;
        }
    }
}

}  // namespace

void check_tile_shading(ShaderCheck& check) {
    if (!check.declares(spv::Capability::TileShadingQCOM)) {
        return;
    }
    stage_is_enabled(check, VK_SHADER_STAGE_COMPUTE_BIT, Feature::tileShading,
                     vuid::RuntimeSpirv_TileShadingQCOM_10698);
    stage_is_enabled(check, VK_SHADER_STAGE_FRAGMENT_BIT, Feature::tileShadingFragmentStage,
                     vuid::RuntimeSpirv_TileShadingQCOM_10699);
    rate_is_within_limit(check);
    sampling_is_enabled(check);
}

}  // namespace shadervet
