// The features and limits of VK_QCOM_tile_shading.
#include "rules/shader/extensions/inspection.h"
#include "spirv/core/types.h"

namespace shadervet {
namespace {

void stage_is_enabled(Inspection& code, VkShaderStageFlagBits stage, Feature feature, MessageId rule) {
    if (code.stage.is(stage) && !code.device.has(feature)) {
        code.error(rule, {}, "declares the TileShadingQCOM capability in a {} shader, but {}.", code.stage.label.stage,
                   not_enabled(feature, code.device));
    }
}

void rate_is_within_limit([[maybe_unused]] Inspection& code) {
#ifdef VK_QCOM_tile_shading
    const auto check = [&](uint32_t axis, uint32_t limit, const char* name, MessageId rule) {
        if (const auto rate = code.shader.mode_value(spv::ExecutionMode::TileShadingRateQCOM, axis);
            limit != 0 && rate > limit) {
            code.error(rule, {}, "has a tile shading rate of {} in {}, but maxTileShadingRate.{} is {}.", *rate,
                       "xy"[axis], name, limit);
        }
    };
    const VkExtent2D limit = code.device.properties.tile_shading_qcom.maxTileShadingRate;
    check(0, limit.width, "width", vuid::RuntimeSpirv_x_10702);
    check(1, limit.height, "height", vuid::RuntimeSpirv_y_10703);
#endif
}

void atomics_are_enabled(Inspection& code) {
    for (const spirv::Instruction texel :
         code.shader.all({spv::Op::OpImageTexelPointer, spv::Op::OpUntypedImageTexelPointerEXT})) {
        const spirv::Id image = texel.word(texel.is(spv::Op::OpImageTexelPointer) ? 3 : 4);
        if (spirv::storage_class(code.module, image) == spv::StorageClass::TileAttachmentQCOM &&
            !code.device.has(Feature::tileShadingAtomicOps)) {
            code.error(vuid::RuntimeSpirv_OpImage_10706, texel,
                       "uses a tile attachment for an atomic operation, but {}.",
                       not_enabled(Feature::tileShadingAtomicOps, code.device));
        }
    }
}

}  // namespace

void check_tile_shading(Inspection& code) {
    if (!code.declares(spv::Capability::TileShadingQCOM)) {
        return;
    }
    stage_is_enabled(code, VK_SHADER_STAGE_COMPUTE_BIT, Feature::tileShading, vuid::RuntimeSpirv_TileShadingQCOM_10698);
    stage_is_enabled(code, VK_SHADER_STAGE_FRAGMENT_BIT, Feature::tileShadingFragmentStage,
                     vuid::RuntimeSpirv_TileShadingQCOM_10699);
    rate_is_within_limit(code);
    atomics_are_enabled(code);
}

}  // namespace shadervet
