// Instructions that need a feature beyond their capability's, or whose literals have a limit.
#include "rules/shader/module/module_rules.h"
#include "spirv/core/types.h"
#include "spirv/facts/types/type_contents.h"

namespace shadervet {
namespace {

using spirv::Instruction;
using spv::Op;

void forward_references(ModuleCheck& check) {
    if (check.device.has(Feature::shaderRelaxedExtendedInstruction)) {
        return;
    }
    const std::vector<Instruction> uses = check.all(Op::OpExtInstWithForwardRefsKHR);
    if (!uses.empty()) {
        check
            .error(vuid::RuntimeSpirv_shaderRelaxedExtendedInstruction_10773, uses.front(),
                   "uses OpExtInstWithForwardRefsKHR, but {}.",
                   check.not_enabled(Feature::shaderRelaxedExtendedInstruction))
            .caused_by(check.cause_if_disabled("SPV_KHR_relaxed_extended_instruction"))
            .hint("compilers emit it for non-semantic debug information.");
    }
}

void fused_multiply_add(ModuleCheck& check) {
    struct Row {
        uint32_t width;
        Feature feature;
        MessageId rule;
    };
    constexpr auto kRows = std::to_array<Row>({
        {16, Feature::shaderFmaFloat16, vuid::RuntimeSpirv_shaderFmaFloat16_10977},
        {32, Feature::shaderFmaFloat32, vuid::RuntimeSpirv_shaderFmaFloat32_10978},
        {64, Feature::shaderFmaFloat64, vuid::RuntimeSpirv_shaderFmaFloat64_10979},
    });
    for (const Instruction fma : check.all(spv::Op::OpFmaKHR)) {
        const uint32_t width = spirv::ieee_width(spirv::scalar_type(check.module(), fma.type_id()));
        const auto* row = std::ranges::find(kRows, width, &Row::width);
        if (row != kRows.end() && !check.device.has(row->feature)) {
            check
                .error(row->rule, fma, "uses OpFmaKHR on {}-bit floats, but {}.", width,
                       check.not_enabled(row->feature))
                .caused_by(check.cause_if_disabled(spv::Capability::FMAKHR));
        }
    }
}

void tile_atomics(ModuleCheck& check) {
    if (!check.declares(spv::Capability::TileShadingQCOM) || check.device.has(Feature::tileShadingAtomicOps)) {
        return;
    }
    for (const spirv::Instruction texel :
         check.all({spv::Op::OpImageTexelPointer, spv::Op::OpUntypedImageTexelPointerEXT})) {
        if (spirv::storage_class(check.module(), texel.image()) == spv::StorageClass::TileAttachmentQCOM) {
            check.error(vuid::RuntimeSpirv_OpImage_10706, texel,
                        "uses a tile attachment for an atomic operation, but {}.",
                        check.not_enabled(Feature::tileShadingAtomicOps));
        }
    }
}

void wait_queues([[maybe_unused]] ModuleCheck& check) {
#ifdef VK_QCOM_shader_multiple_wait_queues
    const uint32_t limit = check.device.properties.shader_multiple_wait_queues_qcom.maxShaderWaitQueues;
    if (limit == 0 || !check.declares(spv::Capability::MultipleWaitQueuesQCOM)) {
        return;
    }
    for (const spirv::Instruction loop : check.all(spv::Op::OpLoopMerge)) {
        const std::span<const uint32_t> parameters = loop.parameters_of(spv::Operand::LoopControl);
        if ((loop.loop_control() & spv::LoopControl::MultipleWaitQueuesQCOM) == 0 || parameters.empty()) {
            continue;
        }
        // MultipleWaitQueuesQCOM is the mask's highest bit, so its parameter comes last.
        if (const uint32_t queues = parameters.back(); queues > limit) {
            check.error(vuid::RuntimeSpirv_maxShaderWaitQueues_12426, loop,
                        "has a loop with {} wait queues, but maxShaderWaitQueues is {}.", queues, limit);
        }
    }
#endif
}

}  // namespace

void check_instruction_features(ModuleCheck& check) {
    forward_references(check);
    fused_multiply_add(check);
    tile_atomics(check);
    wait_queues(check);
}

}  // namespace shadervet
