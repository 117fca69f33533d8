// The fragment shading rate, given as a size or as NVIDIA's enum.
#include <array>
#include <bit>

#include "rules/common/implicit.h"
#include "rules/pipeline/graphics/state/topics.h"
#include "spirv/facts/interface.h"

namespace shadervet {
namespace {

using BySize = VkPipelineFragmentShadingRateStateCreateInfoKHR;
using ByEnum = VkPipelineFragmentShadingRateEnumStateCreateInfoNV;

struct CombinerRules {
    std::array<MessageId, 2> invalid;
    std::array<MessageId, 2> feature;
    MessageId non_trivial;
};

constexpr CombinerRules kSizeCombiners{
    {vuid::VkGraphicsPipelineCreateInfo_pDynamicState_06567, vuid::VkGraphicsPipelineCreateInfo_pDynamicState_06568},
    {vuid::VkGraphicsPipelineCreateInfo_pDynamicState_04501, vuid::VkGraphicsPipelineCreateInfo_pDynamicState_04502},
    vuid::VkGraphicsPipelineCreateInfo_fragmentShadingRateNonTrivialCombinerOps_04506};
constexpr CombinerRules kEnumCombiners{
    {vuid::VkGraphicsPipelineCreateInfo_pDynamicState_06571, vuid::VkGraphicsPipelineCreateInfo_pDynamicState_06572},
    {vuid::VkGraphicsPipelineCreateInfo_pDynamicState_04571, vuid::VkGraphicsPipelineCreateInfo_pDynamicState_04572},
    vuid::VkGraphicsPipelineCreateInfo_fragmentShadingRateNonTrivialCombinerOps_04573};

struct SideRules {
    uint32_t VkExtent2D::* side;
    MessageId zero;
    MessageId not_power_of_two;
    MessageId too_large;
};

constexpr auto kSides = std::to_array<SideRules>({
    {&VkExtent2D::width, vuid::VkGraphicsPipelineCreateInfo_pDynamicState_04494,
     vuid::VkGraphicsPipelineCreateInfo_pDynamicState_04496, vuid::VkGraphicsPipelineCreateInfo_pDynamicState_04498},
    {&VkExtent2D::height, vuid::VkGraphicsPipelineCreateInfo_pDynamicState_04495,
     vuid::VkGraphicsPipelineCreateInfo_pDynamicState_04497, vuid::VkGraphicsPipelineCreateInfo_pDynamicState_04499},
});

template <class Enum>
bool is_valid(const GraphicsCheck& check, const Located<Enum>& value, MessageId rule) {
    return check_enum(kEnumId<Enum>, static_cast<uint32_t>(*value), value, rule, check.device, check.findings);
}

template <class State>
void check_combiners(const GraphicsCheck& check, const Located<State>& state, const CombinerRules& rules) {
    constexpr std::array kFeatures = {Feature::primitiveFragmentShadingRate, Feature::attachmentFragmentShadingRate};
    for (size_t index = 0; index < kFeatures.size(); ++index) {
        const Located combiner(state->combinerOps[index], state.at(&State::combinerOps).path().element(index));
        if (*combiner == VK_FRAGMENT_SHADING_RATE_COMBINER_OP_KEEP_KHR ||
            !is_valid(check, combiner, rules.invalid[index])) {
            continue;
        }
        check.needs(kFeatures[index], combiner, rules.feature[index]);
        if (*combiner != VK_FRAGMENT_SHADING_RATE_COMBINER_OP_REPLACE_KHR &&
            !check.device.properties.fragment_shading_rate_khr.fragmentShadingRateNonTrivialCombinerOps) {
            check.findings.error(rules.non_trivial, combiner,
                                 "is {}, but fragmentShadingRateNonTrivialCombinerOps is VK_FALSE.", *combiner);
        }
    }
}

void check_fragment_size(const GraphicsCheck& check, const Located<VkExtent2D>& size) {
    const size_t mark = check.findings.size();
    for (const SideRules& rules : kSides) {
        const auto side = size.at(rules.side);
        if (*side > 4 || !std::has_single_bit(*side)) {
            const MessageId rule = *side == 0 ? rules.zero : *side > 4 ? rules.too_large : rules.not_power_of_two;
            check.findings.error(rule, side, "is {}, but must be 1, 2 or 4.", *side);
        }
    }
    if (check.findings.size() == mark && size->width * size->height != 1 &&
        !check.device.has(Feature::pipelineFragmentShadingRate)) {
        check.findings.error(vuid::VkGraphicsPipelineCreateInfo_pDynamicState_04500, size, "is {} x {}, but {}.",
                             size->width, size->height,
                             not_enabled(Feature::pipelineFragmentShadingRate, check.device));
    }
}

void check_enum_rate(const GraphicsCheck& check, const Located<ByEnum>& state) {
    const auto type = state.at(&ByEnum::shadingRateType);
    if (is_valid(check, type, vuid::VkGraphicsPipelineCreateInfo_None_06569) &&
        *type != VK_FRAGMENT_SHADING_RATE_TYPE_FRAGMENT_SIZE_NV) {
        check.needs(Feature::fragmentShadingRateEnums, type, vuid::VkGraphicsPipelineCreateInfo_pDynamicState_04569);
    }
    const auto rate = state.at(&ByEnum::shadingRate);
    if (*rate == VK_FRAGMENT_SHADING_RATE_1_INVOCATION_PER_PIXEL_NV ||
        !is_valid(check, rate, vuid::VkGraphicsPipelineCreateInfo_pDynamicState_06570)) {
        return;
    }
    check.needs(Feature::pipelineFragmentShadingRate, rate, vuid::VkGraphicsPipelineCreateInfo_pDynamicState_04570);
    if (*rate == VK_FRAGMENT_SHADING_RATE_NO_INVOCATIONS_NV) {
        check.needs(Feature::noInvocationFragmentShadingRates, rate, vuid::VkGraphicsPipelineCreateInfo_None_04575);
    } else if (*rate >= VK_FRAGMENT_SHADING_RATE_2_INVOCATIONS_PER_PIXEL_NV &&
               *rate <= VK_FRAGMENT_SHADING_RATE_16_INVOCATIONS_PER_PIXEL_NV) {
        check.needs(Feature::supersampleFragmentShadingRates, rate, vuid::VkGraphicsPipelineCreateInfo_None_04574);
    }
}

void primitive_rate_has_one_viewport(const GraphicsCheck& check, const GraphicsStage& stage) {
    const auto& outputs = stage.shader->fact<spirv::Interface>();
    const auto* rate = outputs.built_in(spv::BuiltIn::PrimitiveShadingRateKHR, spv::StorageClass::Output);
    if (rate == nullptr || !rate->is_written) {
        return;
    }
    const auto report = [&](MessageId rule, const std::string& conflict) {
        check.findings
            .error(
                rule, stage.path,
                "writes PrimitiveShadingRateKHR {}, but primitiveFragmentShadingRateWithMultipleViewports is VK_FALSE.",
                conflict)
            .note(variable_note(*stage.shader, rate->variable))
            .shader = stage.label;
    };
    const auto& viewport = check.own.viewport;
    if (viewport && (*viewport)->viewportCount > 1 && check.is_static(VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT)) {
        report(vuid::VkGraphicsPipelineCreateInfo_primitiveFragmentShadingRateWithMultipleViewports_04503,
               format_text("with a viewportCount of {}", (*viewport)->viewportCount));
    }
    if (outputs.writes(spv::BuiltIn::ViewportIndex)) {
        report(vuid::VkGraphicsPipelineCreateInfo_primitiveFragmentShadingRateWithMultipleViewports_04504,
               "and ViewportIndex");
    }
    if (outputs.writes(spv::BuiltIn::ViewportMaskNV)) {
        report(vuid::VkGraphicsPipelineCreateInfo_primitiveFragmentShadingRateWithMultipleViewports_04505,
               "and ViewportMaskNV");
    }
}

}  // namespace

void check_shading_rate(const GraphicsCheck& check) {
    if (!check.device.has(Extension::KHR_fragment_shading_rate)) {
        return;
    }
    if (const auto state = check.chained<BySize>()) {
        check_fragment_size(check, state->at(&BySize::fragmentSize));
        check_combiners(check, *state, kSizeCombiners);
    }
    if (const auto state = check.chained<ByEnum>()) {
        check_enum_rate(check, *state);
        check_combiners(check, *state, kEnumCombiners);
    }
    if (!check.device.properties.fragment_shading_rate_khr.primitiveFragmentShadingRateWithMultipleViewports) {
        for (const GraphicsStage& stage : check.own.stages) {
            if (stage.shader && stage.is(kPreRasterizationStages)) {
                primitive_rate_has_one_viewport(check, stage);
            }
        }
    }
}

}  // namespace shadervet
