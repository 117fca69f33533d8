// The depth/stencil state, and how it interacts with early fragment tests.
#include <array>

#include "rules/common/attribution.h"
#include "rules/pipeline/graphics/state/helpers.h"
#include "rules/pipeline/graphics/state/topics.h"

namespace shadervet {
namespace {

using DepthStencil = VkPipelineDepthStencilStateCreateInfo;

struct OrderedAccess {
    VkPipelineDepthStencilStateCreateFlagBits flag;
    Feature feature;
    MessageId rule;
};

constexpr auto kOrderedAccesses = std::to_array<OrderedAccess>({
    {VK_PIPELINE_DEPTH_STENCIL_STATE_CREATE_RASTERIZATION_ORDER_ATTACHMENT_DEPTH_ACCESS_BIT_EXT,
     Feature::rasterizationOrderDepthAttachmentAccess,
     vuid::VkPipelineDepthStencilStateCreateInfo_rasterizationOrderDepthAttachmentAccess_06463},
    {VK_PIPELINE_DEPTH_STENCIL_STATE_CREATE_RASTERIZATION_ORDER_ATTACHMENT_STENCIL_ACCESS_BIT_EXT,
     Feature::rasterizationOrderStencilAttachmentAccess,
     vuid::VkPipelineDepthStencilStateCreateInfo_rasterizationOrderStencilAttachmentAccess_06464},
});

void flags_are_enabled(const GraphicsCheck& check, const Located<DepthStencil>& state) {
    // With neither extension, the implicit rule has reported the flags.
    const bool has_flags = check.device.has(Extension::EXT_rasterization_order_attachment_access) ||
                           check.device.has(Extension::ARM_rasterization_order_attachment_access);
    for (const OrderedAccess& row : kOrderedAccesses) {
        if (has_flags && (state->flags & row.flag) != 0 && !check.device.has(row.feature)) {
            check.findings.error(row.rule, state.at(&DepthStencil::flags), "holds {}, but {}.", row.flag,
                                 not_enabled(row.feature, check.device));
        }
    }
}

void check_depth_bounds(const GraphicsCheck& check, const Located<DepthStencil>& state) {
    const bool has_static_enable = check.is_static(VK_DYNAMIC_STATE_DEPTH_BOUNDS_TEST_ENABLE);
    if (has_static_enable) {
        check.needs_if_true(Feature::depthBounds, state.at(&DepthStencil::depthBoundsTestEnable),
                            vuid::VkPipelineDepthStencilStateCreateInfo_depthBoundsTestEnable_00598);
    }
    if (!check.is_static(VK_DYNAMIC_STATE_DEPTH_BOUNDS) || (has_static_enable && !state->depthBoundsTestEnable)) {
        return;
    }
    const auto lowest = state.at(&DepthStencil::minDepthBounds);
    const auto highest = state.at(&DepthStencil::maxDepthBounds);
    for (const auto& bound : {lowest, highest}) {
        if (has_static_enable && !is_between(*bound, 0, 1)) {
            needs_unrestricted_depth(check, bound, vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_02510);
        }
    }
    if (!(*lowest <= *highest)) {
        check.findings.error(vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_10913, lowest,
                             "is {}, but maxDepthBounds is {}.", *lowest, *highest);
    }
}

// Early tests change the attachment before the shader can read it.
void fits_early_tests(const GraphicsCheck& check, const Located<DepthStencil>& state, const spirv::Shader& shader) {
    for (const OrderedAccess& row : kOrderedAccesses) {
        if ((state->flags & row.flag) != 0) {
            check.findings.error(vuid::VkGraphicsPipelineCreateInfo_flags_06591, state.at(&DepthStencil::flags),
                                 "holds {}, but the shader declares EarlyFragmentTests.", row.flag);
        }
    }
    const auto must_not_read = [&](spv::Op opcode, MessageId rule, const FieldPath& path, const std::string& value) {
        if (const std::vector<spirv::Instruction> reads = shader.all(opcode); !reads.empty()) {
            point_at(check.findings.error(rule, path, "is {}, but the shader declares EarlyFragmentTests and uses {}.",
                                          value, opcode),
                     shader, reads.front());
        }
    };
    if (state->depthWriteEnable && check.is_static(VK_DYNAMIC_STATE_DEPTH_WRITE_ENABLE)) {
        must_not_read(spv::Op::OpDepthAttachmentReadEXT, vuid::VkGraphicsPipelineCreateInfo_pStages_08711,
                      state.at(&DepthStencil::depthWriteEnable), "VK_TRUE");
    }
    const auto mask = state.at(state->front.writeMask != 0 ? &DepthStencil::front : &DepthStencil::back)
                          .at(&VkStencilOpState::writeMask);
    if (*mask != 0 && check.is_static(VK_DYNAMIC_STATE_STENCIL_WRITE_MASK)) {
        must_not_read(spv::Op::OpStencilAttachmentReadEXT, vuid::VkGraphicsPipelineCreateInfo_pStages_08712, mask,
                      std::to_string(*mask));
    }
}

void stencil_references_are_portable(const GraphicsCheck& check) {
    const auto both = check.creation.join(subset::kPreRasterization, subset::kFragmentShader);
    if (!both || !both->first.rasterization || !both->second.depth_stencil ||
        both->first.dynamic.has(VK_DYNAMIC_STATE_CULL_MODE) ||
        both->second.dynamic.has_any({VK_DYNAMIC_STATE_STENCIL_TEST_ENABLE, VK_DYNAMIC_STATE_STENCIL_REFERENCE})) {
        return;
    }
    const Located<DepthStencil>& state = *both->second.depth_stencil;
    if (state->stencilTestEnable && (*both->first.rasterization)->cullMode == VK_CULL_MODE_NONE &&
        state->front.reference != state->back.reference) {
        check.findings.error(vuid::VkPipelineDepthStencilStateCreateInfo_separateStencilMaskRef_04453,
                             state.at(&DepthStencil::back).at(&VkStencilOpState::reference),
                             "is {} and front.reference is {}, but no face is culled and {}.", state->back.reference,
                             state->front.reference, not_enabled(Feature::separateStencilMaskRef, check.device));
    }
}

}  // namespace

void check_depth_and_stencil(const GraphicsCheck& check) {
    if (check.device.has(Extension::KHR_portability_subset) && !check.device.has(Feature::separateStencilMaskRef)) {
        stencil_references_are_portable(check);
    }
    const auto& state = check.own.depth_stencil;
    if (!state) {
        return;
    }
    flags_are_enabled(check, *state);
    check_depth_bounds(check, *state);
    const GraphicsStage* stage = check.own.stage(VK_SHADER_STAGE_FRAGMENT_BIT);
    if (stage != nullptr && stage->shader && stage->shader->has(spv::ExecutionMode::EarlyFragmentTests)) {
        const size_t mark = check.findings.size();
        fits_early_tests(check, *state, *stage->shader);
        attribute_to(stage->label, mark, check.findings);
    }
}

}  // namespace shadervet
