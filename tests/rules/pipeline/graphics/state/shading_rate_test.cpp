#include "support/graphics_state_cases.h"

namespace shadervet::test {
namespace {

using BySize = VkPipelineFragmentShadingRateStateCreateInfoKHR;
using ByEnum = VkPipelineFragmentShadingRateEnumStateCreateInfoNV;

const Cases kRates{kPreRasterization | kFragmentShader};
const States kDynamic = {VK_DYNAMIC_STATE_FRAGMENT_SHADING_RATE_KHR};

void set_size(Draft& draft, VkExtent2D size) { draft.add<BySize>(draft.info).fragmentSize = size; }

TEST(ShadingRate, FragmentSize) {
    const std::vector<std::pair<MessageId, VkExtent2D>> rows = {
        {vuid::VkGraphicsPipelineCreateInfo_pDynamicState_04494, {0, 1}},
        {vuid::VkGraphicsPipelineCreateInfo_pDynamicState_04495, {1, 0}},
        {vuid::VkGraphicsPipelineCreateInfo_pDynamicState_04496, {3, 1}},
        {vuid::VkGraphicsPipelineCreateInfo_pDynamicState_04497, {1, 3}},
        {vuid::VkGraphicsPipelineCreateInfo_pDynamicState_04498, {8, 1}},
        {vuid::VkGraphicsPipelineCreateInfo_pDynamicState_04499, {1, 8}},
    };
    for (const auto& [rule, size] : rows) {
        kRates.bound(error(rule), VkExtent2D{4, 4}, size, set_size, kDynamic);
    }
    kRates.on(kRates.setup.without(Feature::pipelineFragmentShadingRate))
        .bound(error(vuid::VkGraphicsPipelineCreateInfo_pDynamicState_04500, "fragmentSize"), VkExtent2D{1, 1},
               VkExtent2D{1, 2}, set_size, kDynamic);
}

template <class State>
Edit combining(size_t index, VkFragmentShadingRateCombinerOpKHR operation) {
    return [=](Draft& draft) {
        auto& state = draft.add<State>(draft.info);
        state.combinerOps[index] = operation;
        if constexpr (std::is_same_v<State, BySize>) {
            state.fragmentSize = {1, 1};
        }
    };
}

template <class State>
void expect_combiner(size_t index, MessageId invalid, MessageId needs_feature, MessageId non_trivial) {
    const std::string path = format_text("combinerOps[{}]", index);
    const Edit replace = combining<State>(index, VK_FRAGMENT_SHADING_RATE_COMBINER_OP_REPLACE_KHR);
    const Edit multiply = combining<State>(index, VK_FRAGMENT_SHADING_RATE_COMBINER_OP_MUL_KHR);
    kRates.pair(error(invalid, path), replace,
                combining<State>(index, VK_FRAGMENT_SHADING_RATE_COMBINER_OP_MAX_ENUM_KHR), kDynamic);
    kRates.pair(error(non_trivial, path), replace, multiply, kDynamic);
    kRates.feature(index == 0 ? Feature::primitiveFragmentShadingRate : Feature::attachmentFragmentShadingRate,
                   error(needs_feature, path), replace, kDynamic);
    EXPECT_THAT(check_edited(kRates.setup.with_properties([](DeviceProperties& properties) {
                    properties.fragment_shading_rate_khr.fragmentShadingRateNonTrivialCombinerOps = VK_TRUE;
                }),
                             multiply),
                IsSilent());
}

TEST(ShadingRate, Combiners) {
    expect_combiner<BySize>(0, vuid::VkGraphicsPipelineCreateInfo_pDynamicState_06567,
                            vuid::VkGraphicsPipelineCreateInfo_pDynamicState_04501,
                            vuid::VkGraphicsPipelineCreateInfo_fragmentShadingRateNonTrivialCombinerOps_04506);
    expect_combiner<BySize>(1, vuid::VkGraphicsPipelineCreateInfo_pDynamicState_06568,
                            vuid::VkGraphicsPipelineCreateInfo_pDynamicState_04502,
                            vuid::VkGraphicsPipelineCreateInfo_fragmentShadingRateNonTrivialCombinerOps_04506);
    expect_combiner<ByEnum>(0, vuid::VkGraphicsPipelineCreateInfo_pDynamicState_06571,
                            vuid::VkGraphicsPipelineCreateInfo_pDynamicState_04571,
                            vuid::VkGraphicsPipelineCreateInfo_fragmentShadingRateNonTrivialCombinerOps_04573);
    expect_combiner<ByEnum>(1, vuid::VkGraphicsPipelineCreateInfo_pDynamicState_06572,
                            vuid::VkGraphicsPipelineCreateInfo_pDynamicState_04572,
                            vuid::VkGraphicsPipelineCreateInfo_fragmentShadingRateNonTrivialCombinerOps_04573);
}

Edit rated(VkFragmentShadingRateNV rate, VkFragmentShadingRateTypeNV type = VK_FRAGMENT_SHADING_RATE_TYPE_ENUMS_NV) {
    return [=](Draft& draft) {
        auto& state = draft.add<ByEnum>(draft.info);
        state.shadingRateType = type;
        state.shadingRate = rate;
    };
}

TEST(ShadingRate, Enums) {
    const Cases cases{kFragmentShader};
    const Edit coarse = rated(VK_FRAGMENT_SHADING_RATE_1_INVOCATION_PER_2X2_PIXELS_NV);
    cases.pair(error(vuid::VkGraphicsPipelineCreateInfo_None_06569), coarse,
               rated({}, VK_FRAGMENT_SHADING_RATE_TYPE_MAX_ENUM_NV), kDynamic);
    cases.pair(error(vuid::VkGraphicsPipelineCreateInfo_pDynamicState_06570), coarse,
               rated(VK_FRAGMENT_SHADING_RATE_MAX_ENUM_NV), kDynamic);
    cases.feature(Feature::fragmentShadingRateEnums, error(vuid::VkGraphicsPipelineCreateInfo_pDynamicState_04569),
                  coarse, kDynamic);
    cases.feature(Feature::pipelineFragmentShadingRate, error(vuid::VkGraphicsPipelineCreateInfo_pDynamicState_04570),
                  coarse, kDynamic);
    cases.feature(Feature::supersampleFragmentShadingRates, error(vuid::VkGraphicsPipelineCreateInfo_None_04574),
                  rated(VK_FRAGMENT_SHADING_RATE_16_INVOCATIONS_PER_PIXEL_NV), kDynamic);
    cases.feature(Feature::noInvocationFragmentShadingRates, error(vuid::VkGraphicsPipelineCreateInfo_None_04575),
                  rated(VK_FRAGMENT_SHADING_RATE_NO_INVOCATIONS_NV), kDynamic);
}

Edit writing_rate(const std::string& statement, uint32_t viewports = 1) {
    return [=](Draft& draft) {
        draft.set_viewport_count(viewports);
        draft.set_glsl(VK_SHADER_STAGE_VERTEX_BIT,
                       "#extension GL_EXT_fragment_shading_rate : require\n#extension GL_NV_viewport_array2 : require\n"
                       "void main() { gl_Position = vec4(0); gl_PrimitiveShadingRateEXT = 0; " +
                           statement + " }");
    };
}

TEST(ShadingRate, PrimitiveRateWithSeveralViewports) {
    const Cases cases{kPreRasterization};
    cases.pair(error(vuid::VkGraphicsPipelineCreateInfo_primitiveFragmentShadingRateWithMultipleViewports_04503),
               writing_rate(""), writing_rate("", 2));
    cases.pair(error(vuid::VkGraphicsPipelineCreateInfo_primitiveFragmentShadingRateWithMultipleViewports_04504),
               writing_rate(""), writing_rate("gl_ViewportIndex = 0;"));
    cases.pair(error(vuid::VkGraphicsPipelineCreateInfo_primitiveFragmentShadingRateWithMultipleViewports_04505),
               writing_rate(""), writing_rate("gl_ViewportMask[0] = 1;"));
    EXPECT_THAT(check_edited(cases.setup.with_properties([](DeviceProperties& properties) {
                    properties.fragment_shading_rate_khr.primitiveFragmentShadingRateWithMultipleViewports = VK_TRUE;
                }),
                             writing_rate("gl_ViewportIndex = 0;", 2)),
                IsSilent());
}

}  // namespace
}  // namespace shadervet::test
