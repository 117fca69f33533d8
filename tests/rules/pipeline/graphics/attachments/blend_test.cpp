#include <cstring>

#include "rules/pipeline/graphics/attachments/pairs.h"

namespace shadervet::test {
namespace {

using Target = VkPipelineColorBlendAttachmentState;

const Change kTwoColors = colors({kColor, kColor});

Change operations(size_t index, VkBlendOp color, VkBlendOp alpha) {
    return [=](GraphicsPipeline& pipeline) {
        pipeline.blend_attachments[index].colorBlendOp = color;
        pipeline.blend_attachments[index].alphaBlendOp = alpha;
    };
}

DeviceSetup advanced(VkBool32 has_options, uint32_t attachments = 8) {
    return usual().with_properties([=](DeviceProperties& properties) {
        auto& blend = properties.blend_operation_advanced_ext;
        blend.advancedBlendMaxColorAttachments = attachments;
        blend.advancedBlendIndependentBlend = blend.advancedBlendAllOperations = has_options;
        blend.advancedBlendNonPremultipliedSrcColor = blend.advancedBlendNonPremultipliedDstColor = has_options;
        blend.advancedBlendCorrelatedOverlap = has_options;
    });
}

TEST(ColorBlend, AttachmentsDifferOnlyWithIndependentBlend) {
    TestDevice device(usual().without(Feature::independentBlend));
    expect_fault(
        device, kTwoColors, [&](GraphicsPipeline& pipeline) { pipeline.blend_attachments[1].blendEnable = VK_TRUE; },
        {error(vuid::VkPipelineColorBlendStateCreateInfo_pAttachments_00605, "pAttachments[1]", "blendEnable")},
        {VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT});
    expect_fault(device, kTwoColors, operations(1, VK_BLEND_OP_ADD, VK_BLEND_OP_MAX),
                 {error(vuid::VkPipelineColorBlendStateCreateInfo_pAttachments_00605, "pAttachments[1]",
                        "alphaBlendOp is VK_BLEND_OP_MAX against VK_BLEND_OP_ADD")},
                 {VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT});
    expect_only_on(
        usual(), device.setup,
        both(kTwoColors, [&](GraphicsPipeline& pipeline) { pipeline.blend_attachments[1].colorWriteMask = 0; }),
        {error(vuid::VkPipelineColorBlendStateCreateInfo_pAttachments_00605, "pAttachments[1]", "colorWriteMask")},
        {VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT});
}

TEST(ColorBlend, LogicOpIsEnabledAndValid) {
    const Change enable = [&](GraphicsPipeline& pipeline) { pipeline.blend.logicOpEnable = VK_TRUE; };
    const Change spoil = [&](GraphicsPipeline& pipeline) {
        std::memset(&pipeline.blend.logicOp, 1, sizeof(VkLogicOp));
    };
    expect_only_on(usual(), usual().without(Feature::logicOp), enable,
                   {error(vuid::VkPipelineColorBlendStateCreateInfo_logicOpEnable_00606, "logicOpEnable")},
                   {VK_DYNAMIC_STATE_LOGIC_OP_ENABLE_EXT});
    TestDevice device(usual());
    expect_fault(device, spoil, enable,
                 {error(vuid::VkPipelineColorBlendStateCreateInfo_logicOpEnable_00607, "logicOp")},
                 {VK_DYNAMIC_STATE_LOGIC_OP_EXT});
}

TEST(ColorBlend, HasOneElementForEachColorAttachment) {
    TestDevice device(usual());
    const std::vector all = {VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT, VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT,
                             VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT, VK_DYNAMIC_STATE_COLOR_BLEND_ADVANCED_EXT};
    const Change one_more = [&](GraphicsPipeline& pipeline) { pipeline.blend_attachments.push_back({}); };
    expect_fault(device, {}, one_more,
                 {error(vuid::VkGraphicsPipelineCreateInfo_renderPass_06055, "attachmentCount", "is 2, but")}, all);
    expect_fault(device, in_pass(), one_more,
                 {error(vuid::VkGraphicsPipelineCreateInfo_renderPass_07609, "attachmentCount")}, all);

    GraphicsPipeline pipeline(device);
    const VkGraphicsPipelineCreateInfo& info = pipeline.finish();
    pipeline.blend.pAttachments = nullptr;
    EXPECT_THAT(check(device, {info}),
                ReportsOnly(vuid::VkPipelineColorBlendStateCreateInfo_pAttachments_07353, "pAttachments"));
    pipeline.dynamic_states = all;
    pipeline.finish();
    pipeline.blend.pAttachments = nullptr;
    EXPECT_THAT(check(device, {info}), IsSilent());
}

TEST(ColorBlend, AHugeCountIsNotFollowed) {
    TestDevice device(usual());
    GraphicsPipeline pipeline(device);
    const VkGraphicsPipelineCreateInfo& info = pipeline.finish();
    pipeline.blend.attachmentCount = UINT32_MAX;
    EXPECT_THAT(check(device, {info}), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_renderPass_06055));
}

TEST(ColorBlend, FactorsNeedTheirFeatures) {
    const auto all_factors = [](VkBlendFactor factor) -> Change {
        return [=](GraphicsPipeline& pipeline) {
            Target& target = pipeline.blend_attachments[0];
            target.srcColorBlendFactor = target.dstColorBlendFactor = factor;
            target.srcAlphaBlendFactor = target.dstAlphaBlendFactor = factor;
        };
    };
    expect_only_on(usual(), usual().without(Feature::dualSrcBlend), all_factors(VK_BLEND_FACTOR_SRC1_ALPHA),
                   {error(vuid::VkPipelineColorBlendAttachmentState_srcColorBlendFactor_00608, "srcColorBlendFactor"),
                    error(vuid::VkPipelineColorBlendAttachmentState_dstColorBlendFactor_00609, "dstColorBlendFactor"),
                    error(vuid::VkPipelineColorBlendAttachmentState_srcAlphaBlendFactor_00610, "srcAlphaBlendFactor"),
                    error(vuid::VkPipelineColorBlendAttachmentState_dstAlphaBlendFactor_00611, "dstAlphaBlendFactor")},
                   {VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT});
    const DeviceSetup portable = usual().with(Extension::KHR_portability_subset);
    expect_only_on(
        portable, portable.without(Feature::constantAlphaColorBlendFactors),
        all_factors(VK_BLEND_FACTOR_CONSTANT_ALPHA),
        {error(vuid::VkPipelineColorBlendAttachmentState_constantAlphaColorBlendFactors_04454, "srcColorBlendFactor"),
         error(vuid::VkPipelineColorBlendAttachmentState_constantAlphaColorBlendFactors_04455, "dstColorBlendFactor")},
        {VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT});
}

TEST(ColorBlend, TheFormatCanBlend) {
    TestDevice device(usual().with_hardware(
        [](Hardware& hardware) { hardware.formats[kColor].image = ~VK_FORMAT_FEATURE_2_COLOR_ATTACHMENT_BLEND_BIT; }));
    const Change blend = [&](GraphicsPipeline& pipeline) { pipeline.blend_attachments[0].blendEnable = VK_TRUE; };
    expect_fault(
        device, {}, blend,
        {error(vuid::VkGraphicsPipelineCreateInfo_renderPass_06062, "blendEnable", "VK_FORMAT_R8G8B8A8_UNORM")},
        {VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT});
    expect_fault(device, in_pass(), blend, {error(vuid::VkGraphicsPipelineCreateInfo_renderPass_06041, "blendEnable")},
                 {VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT});
    EXPECT_THAT(check_changed(device, both(colors({VK_FORMAT_R8_UNORM, kColor}), blend)), IsSilent());
    EXPECT_THAT(check_changed(device, both(colors({VK_FORMAT_UNDEFINED, kColor}), blend)), IsSilent());
}

TEST(ColorBlend, ASharedExponentIsWrittenWholeOrNotAtAll) {
    TestDevice device(usual());
    const Change shared = colors({VK_FORMAT_E5B9G9R9_UFLOAT_PACK32});
    expect_fault(device, shared, [&](GraphicsPipeline& pipeline) { pipeline.blend_attachments[0].colorWriteMask = 3; },
                 {error(vuid::VkGraphicsPipelineCreateInfo_None_09043, "colorWriteMask")},
                 {VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT});
    EXPECT_THAT(
        check_changed(
            device,
            both(shared, [&](GraphicsPipeline& pipeline) { pipeline.blend_attachments[0].colorWriteMask = 0; })),
        IsSilent());
}

TEST(ColorBlend, ColorWritesAreCountedAndEnabled) {
    const std::vector<VkBool32> off(9, VK_FALSE);
    VkPipelineColorWriteCreateInfoEXT writes = vku::InitStructHelper();
    writes.pColorWriteEnables = off.data();
    const Change one = [&](GraphicsPipeline& pipeline) {
        writes.attachmentCount = 1;
        chain(pipeline.blend, writes);
    };
    expect_only_on(usual(), usual().without(Feature::colorWriteEnable), one,
                   {error(vuid::VkPipelineColorWriteCreateInfoEXT_pAttachments_04801, "pColorWriteEnables[0]")});
    TestDevice device(usual());
    expect_fault(device, one, [&](GraphicsPipeline&) { writes.attachmentCount = 2; },
                 {error(vuid::VkPipelineColorWriteCreateInfoEXT_attachmentCount_07608, "attachmentCount")},
                 {VK_DYNAMIC_STATE_COLOR_WRITE_ENABLE_EXT});
    expect_fault(device, one, [&](GraphicsPipeline&) { writes.attachmentCount = 9; },
                 {error(vuid::VkPipelineColorWriteCreateInfoEXT_attachmentCount_06655, "attachmentCount")},
                 {VK_DYNAMIC_STATE_COLOR_WRITE_ENABLE_EXT});
}

TEST(ColorBlend, DeadStateIsNotJudged) {
    TestDevice device(usual().without(Feature::logicOp));
    const Change fault = [&](GraphicsPipeline& pipeline) { pipeline.blend.logicOpEnable = VK_TRUE; };
    EXPECT_THAT(check_changed(device, both(in_pass({.colors = {{VK_FORMAT_UNDEFINED}}}), fault)), IsSilent());
    library_of(device, kFragmentShader, fault);
    EXPECT_THAT(device.take(), IsSilent());
    Link link(device, four_libraries(device, fault));
    EXPECT_THAT(device.take(), ReportsOnly(vuid::VkPipelineColorBlendStateCreateInfo_logicOpEnable_00606));
    EXPECT_THAT(link.check(), IsSilent());
}

TEST(AdvancedBlend, OperationsAgreeAndAreSupported) {
    const Change multiply = operations(0, VK_BLEND_OP_MULTIPLY_EXT, VK_BLEND_OP_MULTIPLY_EXT);
    const Change second = operations(1, VK_BLEND_OP_MULTIPLY_EXT, VK_BLEND_OP_MULTIPLY_EXT);
    const std::vector equation = {VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT};
    expect_only_on(
        advanced(VK_TRUE), advanced(VK_FALSE), both(kTwoColors, second),
        {error(vuid::VkPipelineColorBlendAttachmentState_advancedBlendIndependentBlend_01407, "[0].colorBlendOp"),
         error(vuid::VkPipelineColorBlendAttachmentState_advancedBlendIndependentBlend_01408, "[0].alphaBlendOp")},
        equation);
    expect_only_on(advanced(VK_TRUE), advanced(VK_FALSE), operations(0, VK_BLEND_OP_INVERT_EXT, VK_BLEND_OP_INVERT_EXT),
                   {error(vuid::VkPipelineColorBlendAttachmentState_advancedBlendAllOperations_01409, "colorBlendOp")},
                   equation);
    expect_only_on(advanced(VK_FALSE, 2), advanced(VK_FALSE, 1), both(kTwoColors, both(multiply, second)),
                   {error(vuid::VkPipelineColorBlendAttachmentState_colorBlendOp_01410, "pAttachments[0]")}, equation);
    TestDevice device(advanced(VK_FALSE));
    expect_fault(device, multiply, operations(0, VK_BLEND_OP_ADD, VK_BLEND_OP_MULTIPLY_EXT),
                 {error(vuid::VkPipelineColorBlendAttachmentState_colorBlendOp_01406, "colorBlendOp")}, equation);
}

TEST(AdvancedBlend, ParametersAreSupported) {
    VkPipelineColorBlendAdvancedStateCreateInfoEXT state = vku::InitStructHelper();
    state.blendOverlap = VK_BLEND_OVERLAP_DISJOINT_EXT;
    const Change with_state = [&](GraphicsPipeline& pipeline) { chain(pipeline.blend, state); };
    expect_only_on(
        advanced(VK_TRUE), advanced(VK_FALSE), with_state,
        {error(vuid::VkPipelineColorBlendAdvancedStateCreateInfoEXT_srcPremultiplied_01424, "srcPremultiplied"),
         error(vuid::VkPipelineColorBlendAdvancedStateCreateInfoEXT_dstPremultiplied_01425, "dstPremultiplied"),
         error(vuid::VkPipelineColorBlendAdvancedStateCreateInfoEXT_blendOverlap_01426, "blendOverlap")},
        {VK_DYNAMIC_STATE_COLOR_BLEND_ADVANCED_EXT});
    state.srcPremultiplied = state.dstPremultiplied = VK_TRUE;
    state.blendOverlap = VK_BLEND_OVERLAP_UNCORRELATED_EXT;
    TestDevice device(advanced(VK_FALSE));
    EXPECT_THAT(check_changed(device, with_state), IsSilent());
}

TEST(RasterizationOrder, NeedsItsFeatureAndASubpassOrLocalRead) {
    const Change color = [&](GraphicsPipeline& pipeline) {
        pipeline.blend.flags = VK_PIPELINE_COLOR_BLEND_STATE_CREATE_RASTERIZATION_ORDER_ATTACHMENT_ACCESS_BIT_EXT;
    };
    const Change all = both(color, [&](GraphicsPipeline& pipeline) {
        pipeline.rendering.depthAttachmentFormat = kDepthStencil;
        pipeline.depth_stencil.flags =
            VK_PIPELINE_DEPTH_STENCIL_STATE_CREATE_RASTERIZATION_ORDER_ATTACHMENT_DEPTH_ACCESS_BIT_EXT |
            VK_PIPELINE_DEPTH_STENCIL_STATE_CREATE_RASTERIZATION_ORDER_ATTACHMENT_STENCIL_ACCESS_BIT_EXT;
    });
    expect_only_on(
        usual(), usual().without(Feature::rasterizationOrderColorAttachmentAccess), color,
        {error(vuid::VkPipelineColorBlendStateCreateInfo_rasterizationOrderColorAttachmentAccess_06465, "flags")});
    expect_only_on(usual(), usual().without(Feature::dynamicRenderingLocalRead), all,
                   {error(vuid::VkGraphicsPipelineCreateInfo_flags_06482, "pColorBlendState->flags"),
                    error(vuid::VkGraphicsPipelineCreateInfo_None_09526, "pDepthStencilState->flags")});
    TestDevice device(usual());
    const Change ordered =
        in_pass({.depth_stencil = {kDepthStencil},
                 .subpass_flags = VK_SUBPASS_DESCRIPTION_RASTERIZATION_ORDER_ATTACHMENT_COLOR_ACCESS_BIT_EXT |
                                  VK_SUBPASS_DESCRIPTION_RASTERIZATION_ORDER_ATTACHMENT_DEPTH_ACCESS_BIT_EXT |
                                  VK_SUBPASS_DESCRIPTION_RASTERIZATION_ORDER_ATTACHMENT_STENCIL_ACCESS_BIT_EXT});
    expect_fault(device, both(all, ordered), in_pass({.depth_stencil = {kDepthStencil}}),
                 {error(vuid::VkGraphicsPipelineCreateInfo_renderPass_09527, "flags", "COLOR"),
                  error(vuid::VkGraphicsPipelineCreateInfo_renderPass_09528, "flags", "DEPTH"),
                  error(vuid::VkGraphicsPipelineCreateInfo_renderPass_09529, "flags", "STENCIL")});
}

TEST(ColorBlend, IsCheckedWithoutAColorFormat) {
    TestDevice device(usual());
    GraphicsPipeline pipeline(device);
    pipeline.remove_stage(VK_SHADER_STAGE_FRAGMENT_BIT);
    constexpr MessageId kCount = vuid::VkGraphicsPipelineCreateInfo_renderPass_06055;
    pipeline.color_formats = {VK_FORMAT_UNDEFINED};
    EXPECT_THAT(pipeline.check(), IsSilent());
    pipeline.color_formats = {VK_FORMAT_UNDEFINED, VK_FORMAT_UNDEFINED};
    EXPECT_THAT(pipeline.check(), ReportsOnly(kCount, "attachmentCount"));
    pipeline.color_formats = {};
    EXPECT_THAT(pipeline.check(), ReportsOnly(kCount, "attachmentCount"));
    pipeline.blend.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO;
    EXPECT_THAT(pipeline.check(),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pColorBlendState_09038, "pColorBlendState"));
    pipeline.info.pColorBlendState = nullptr;
    EXPECT_THAT(pipeline.check(), IsSilent());
}

}  // namespace
}  // namespace shadervet::test
