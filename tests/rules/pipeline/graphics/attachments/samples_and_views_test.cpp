#include "rules/pipeline/graphics/attachments/pairs.h"

namespace shadervet::test {
namespace {

constexpr VkSampleCountFlagBits kOne = VK_SAMPLE_COUNT_1_BIT;
constexpr VkSampleCountFlagBits kTwo = VK_SAMPLE_COUNT_2_BIT;
constexpr VkSampleCountFlagBits kFour = VK_SAMPLE_COUNT_4_BIT;
const std::vector kDynamicSamples = {VK_DYNAMIC_STATE_RASTERIZATION_SAMPLES_EXT};

Change samples(VkSampleCountFlagBits count) {
    return [=](GraphicsPipeline& pipeline) { pipeline.multisample.rasterizationSamples = count; };
}

Change pass_of(VkSampleCountFlagBits color, VkSampleCountFlagBits depth) {
    return in_pass({.colors = {{kColor, color}, {}}, .depth_stencil = {kDepthStencil, depth}});
}

Change views(uint32_t mask) {
    return [=](GraphicsPipeline& pipeline) { pipeline.rendering.viewMask = mask; };
}

Change plain(VkShaderStageFlagBits stage) {
    return [=](GraphicsPipeline& pipeline) { pipeline.set_stage(stage, plain_shader(stage)); };
}

TEST(SampleCounts, EqualThoseOfTheSubpass) {
    TestDevice device(usual());
    expect_fault(device, both(pass_of(kFour, kFour), samples(kFour)), samples(kTwo),
                 {error(vuid::VkGraphicsPipelineCreateInfo_multisampledRenderToSingleSampled_06853,
                        "rasterizationSamples", "VK_SAMPLE_COUNT_4_BIT")},
                 kDynamicSamples);
    expect_fault(device, in_pass({.colors = {}, .depth_stencil = {kDepthStencil}}), samples(kTwo),
                 {error(vuid::VkGraphicsPipelineCreateInfo_multisampledRenderToSingleSampled_06853,
                        "rasterizationSamples", "depth/stencil")},
                 kDynamicSamples);
}

TEST(SampleCounts, AreSupportedWithNoAttachment) {
    const DeviceSetup single =
        usual().with_limits([](VkPhysicalDeviceLimits& limits) { limits.framebufferNoAttachmentsSampleCounts = kOne; });
    expect_only_on(usual(), single, both(in_pass({.colors = {{}}}), samples(kFour)),
                   {error(vuid::VkGraphicsPipelineCreateInfo_subpass_00758, "rasterizationSamples")}, kDynamicSamples);
}

TEST(SampleCounts, MixAsAmdAllows) {
    TestDevice device(usual().with(Extension::AMD_mixed_attachment_samples));
    expect_fault(device, both(pass_of(kTwo, kFour), samples(kFour)), samples(kTwo),
                 {error(vuid::VkGraphicsPipelineCreateInfo_subpass_01505)}, kDynamicSamples);
}

TEST(SampleCounts, MixAsNvAllows) {
    TestDevice device(usual().with(Extension::NV_framebuffer_mixed_samples));
    const Change valid = both(pass_of(kTwo, kFour), samples(kTwo));
    const Change test_depth = [&](GraphicsPipeline& pipeline) { pipeline.depth_stencil.depthTestEnable = VK_TRUE; };
    expect_fault(device, valid, samples(kOne), {error(vuid::VkGraphicsPipelineCreateInfo_subpass_01412)},
                 kDynamicSamples);
    expect_fault(device, valid, test_depth, {error(vuid::VkGraphicsPipelineCreateInfo_subpass_01411)},
                 {VK_DYNAMIC_STATE_DEPTH_TEST_ENABLE});
    expect_fault(device, both(both(valid, test_depth), samples(kFour)), samples(kTwo),
                 {error(vuid::VkGraphicsPipelineCreateInfo_subpass_01411)}, kDynamicSamples);
}

TEST(SampleCounts, EqualThoseOfRenderingToSingleSampled) {
    VkMultisampledRenderToSingleSampledInfoEXT single = vku::InitStructHelper();
    single.multisampledRenderToSingleSampledEnable = VK_TRUE;
    single.rasterizationSamples = kFour;
    const Change valid = both(in_pass({.subpass_chain = &single}), samples(kFour));
    {
        TestDevice device(usual().with(Feature::multisampledRenderToSingleSampled));
        expect_fault(device, valid, samples(kTwo), {warning(vuid::VkGraphicsPipelineCreateInfo_renderPass_06854)},
                     kDynamicSamples);
    }
    TestDevice device(usual());
    expect_fault(device, valid, samples(kTwo), {error(vuid::VkGraphicsPipelineCreateInfo_renderPass_06854)},
                 kDynamicSamples);
}

TEST(SampleCounts, FitAFragmentRegion) {
    TestDevice device(usual());
    const auto region = [](VkSampleCountFlagBits input) {
        return in_pass({.inputs = {{kColor, input}}, .subpass_flags = VK_SUBPASS_DESCRIPTION_FRAGMENT_REGION_BIT_QCOM});
    };
    const Change shade_samples = [&](GraphicsPipeline& pipeline) {
        pipeline.multisample.sampleShadingEnable = VK_TRUE;
    };
    expect_fault(device, region(kOne), region(kFour),
                 {error(vuid::VkGraphicsPipelineCreateInfo_rasterizationSamples_04899, "rasterizationSamples")},
                 kDynamicSamples);
    expect_fault(device, both(in_pass(), shade_samples), region(kOne),
                 {error(vuid::VkGraphicsPipelineCreateInfo_sampleShadingEnable_04900, "sampleShadingEnable")});
}

TEST(SampleCounts, AreThoseOfEachFormatWithSampleShading) {
    constexpr VkFormat kWide = VK_FORMAT_R32G32B32A32_SFLOAT;
    TestDevice device(usual().with_hardware([&](Hardware& hardware) {
        hardware.formats[kColor].sample_counts = kOne | kFour | VK_SAMPLE_COUNT_16_BIT;
        hardware.formats[kWide].sample_counts = hardware.formats[kDepthStencil].sample_counts = kOne;
    }));
    const Change shade_samples = [&](GraphicsPipeline& pipeline) {
        pipeline.multisample.sampleShadingEnable = VK_TRUE;
    };
    const auto rule = [](const char* text) {
        return error(vuid::VkGraphicsPipelineCreateInfo_renderPass_08744, "rasterizationSamples", text);
    };
    expect_fault(device, both(shade_samples, samples(VK_SAMPLE_COUNT_16_BIT)), samples(VK_SAMPLE_COUNT_8_BIT),
                 {rule("R8G8B8A8_UNORM")}, kDynamicSamples);
    expect_fault(device, both(colors({kWide}), samples(kFour)), shade_samples, {rule("R32G32B32A32_SFLOAT")});
    expect_fault(device, both(shade_samples, samples(kFour)),
                 [](GraphicsPipeline& pipeline) { pipeline.rendering.depthAttachmentFormat = kDepthStencil; },
                 {rule("depthAttachmentFormat")});
}

TEST(SampleCounts, ThoseStatedForDynamicRenderingAreValid) {
    TestDevice device(usual().with(Extension::AMD_mixed_attachment_samples));
    const auto no_count = static_cast<VkSampleCountFlagBits>(3);
    VkAttachmentSampleCountInfoAMD counts = vku::InitStructHelper();
    const Change valid = [&](GraphicsPipeline& pipeline) {
        counts = {counts.sType, nullptr, 1, &kOne, {}};
        chain(pipeline.info, counts);
    };
    expect_fault(device, valid, colors({kColor, kColor}),
                 {error(vuid::VkGraphicsPipelineCreateInfo_renderPass_06063, "colorAttachmentCount")});
    const Change spoil = [&](GraphicsPipeline&) {
        counts.pColorAttachmentSamples = &no_count;
        counts.depthStencilAttachmentSamples = no_count;
    };
    expect_fault(device, valid, spoil,
                 {error(vuid::VkGraphicsPipelineCreateInfo_pColorAttachmentSamples_06592, "pColorAttachmentSamples[0]"),
                  error(vuid::VkGraphicsPipelineCreateInfo_depthStencilAttachmentSamples_06593)});
    EXPECT_THAT(check_changed(device, both(both(valid, spoil), in_pass())), IsSilent());
}

TEST(Multiview, TheMaskIsSupported) {
    const DeviceSetup none = usual()
                                 .without(Feature::multiview)
                                 .without(Feature::multiviewGeometryShader)
                                 .without(Feature::multiviewTessellationShader)
                                 .without(Feature::multiviewMeshShader);
    expect_only_on(usual(), none, both(views(3), plain(VK_SHADER_STAGE_GEOMETRY_BIT)),
                   {error(vuid::VkGraphicsPipelineCreateInfo_multiview_06577, "viewMask")});
    {
        TestDevice lacking(none);
        EXPECT_THAT(check_changed(lacking, views(0x100)),
                    Reports({error(vuid::VkGraphicsPipelineCreateInfo_multiview_06577),
                             error(vuid::VkGraphicsPipelineCreateInfo_renderPass_06578)}));
    }
    TestDevice device(usual());
    expect_fault(device, views(0x80), views(0x100),
                 {error(vuid::VkGraphicsPipelineCreateInfo_renderPass_06578, "viewMask", "view 8")});
    library_of(device, kVertexInput, views(0x100));
    EXPECT_THAT(device.take(), IsSilent());
}

TEST(Multiview, StagesNeedTheirFeatures) {
    const auto expect_needs = [](VkShaderStageFlagBits stage, Feature feature, MessageId in_subpass,
                                 MessageId in_rendering) {
        expect_only_on(usual(), usual().without(feature), both(plain(stage), views(1)), {error(in_rendering)});
        TestDevice device(usual().without(feature));
        expect_fault(device, both(plain(stage), in_pass()), in_pass({.view_mask = 1}), {error(in_subpass)});
    };
    expect_needs(VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT, Feature::multiviewTessellationShader,
                 vuid::VkGraphicsPipelineCreateInfo_renderPass_06047,
                 vuid::VkGraphicsPipelineCreateInfo_renderPass_06057);
    expect_needs(VK_SHADER_STAGE_GEOMETRY_BIT, Feature::multiviewGeometryShader,
                 vuid::VkGraphicsPipelineCreateInfo_renderPass_06048,
                 vuid::VkGraphicsPipelineCreateInfo_renderPass_06058);
    expect_needs(VK_SHADER_STAGE_MESH_BIT_EXT, Feature::multiviewMeshShader,
                 vuid::VkGraphicsPipelineCreateInfo_renderPass_07064,
                 vuid::VkGraphicsPipelineCreateInfo_renderPass_07720);
}

TEST(Multiview, MeshShadersHaveTheirOwnLimit) {
    TestDevice device(usual());
    const Change mesh = plain(VK_SHADER_STAGE_MESH_BIT_EXT);
    expect_fault(device, both(mesh, views(0x8)), views(0x10),
                 {error(vuid::VkGraphicsPipelineCreateInfo_renderPass_12326)});
    expect_fault(device, both(mesh, in_pass({.view_mask = 0x8})), in_pass({.view_mask = 0x10}),
                 {error(vuid::VkGraphicsPipelineCreateInfo_renderPass_12325)});
}

TEST(Multiview, NoShaderHasLayer) {
    TestDevice device(usual());
    const Change writes = shader(VK_SHADER_STAGE_VERTEX_BIT,
                                 "#extension GL_ARB_shader_viewport_layer_array : require\n"
                                 "void main() { gl_Position = vec4(0); gl_Layer = 1; }");
    const Change reads = fragment("layout(location = 0) out vec4 color; void main() { color = vec4(gl_Layer); }");
    expect_fault(device, writes, views(3),
                 {error(vuid::VkGraphicsPipelineCreateInfo_renderPass_06059, "", "gl_Layer")});
    expect_fault(device, both(writes, in_pass()), in_pass({.view_mask = 3}),
                 {error(vuid::VkGraphicsPipelineCreateInfo_renderPass_06050)});
    expect_on_link(device, both(reads, views(3)),
                   {error(vuid::VkGraphicsPipelineCreateInfo_renderPass_06059, "pLibraries[2].pStages[0]")});
}

TEST(Multiview, AnUnusedLayerInABlockCounts) {
    TestDevice device(usual());
    const auto with_member = [](const std::string& built_in) -> Change {
        return [code = assemble(R"(
            OpCapability Shader OpCapability ShaderLayer OpCapability ShaderViewportIndex
            OpMemoryModel Logical GLSL450
            OpEntryPoint Vertex %main "main" %out
            OpDecorate %block Block OpMemberDecorate %block 0 BuiltIn )" +
                                built_in + R"(
            %void = OpTypeVoid %function = OpTypeFunction %void %int = OpTypeInt 32 1 %block = OpTypeStruct %int
            %pointer = OpTypePointer Output %block %out = OpVariable %pointer Output
            %main = OpFunction %void None %function %start = OpLabel OpReturn OpFunctionEnd)")](
                   GraphicsPipeline& pipeline) { pipeline.set_stage(VK_SHADER_STAGE_VERTEX_BIT, code); };
    };
    expect_fault(device, both(with_member("ViewportIndex"), views(3)), with_member("Layer"),
                 {error(vuid::VkGraphicsPipelineCreateInfo_renderPass_06059, "", "redeclare")});
}

TEST(Multiview, EachViewHasItsViewport) {
    const DeviceSetup per_view = usual().with(Feature::multiviewPerViewViewports);
    expect_only_on(usual(), per_view, views(2),
                   {error(vuid::VkGraphicsPipelineCreateInfo_multiviewPerViewViewports_12249, "viewportCount"),
                    error(vuid::VkGraphicsPipelineCreateInfo_multiviewPerViewViewports_12250, "scissorCount")});
    TestDevice device(per_view);
    expect_fault(device, in_pass({.view_mask = 1}), in_pass({.view_mask = 2}),
                 {error(vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_07730, "viewportCount"),
                  error(vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_07731, "scissorCount")});
    const Change uncounted = both(dynamic({VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT, VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT}),
                                  [&](GraphicsPipeline& pipeline) {
                                      pipeline.viewport_state.viewportCount = pipeline.viewport_state.scissorCount = 0;
                                  });
    EXPECT_THAT(check_changed(device, both(views(2), uncounted)), IsSilent());
}

TEST(Multiview, PositionXOnlyNeedsPerViewAttributes) {
    TestDevice device(usual());
    VkMultiviewPerViewAttributesInfoNVX per_view = vku::InitStructHelper();
    per_view.perViewAttributes = per_view.perViewAttributesPositionXOnly = VK_TRUE;
    expect_fault(device, chained(per_view), [&](GraphicsPipeline&) { per_view.perViewAttributes = VK_FALSE; },
                 {error(vuid::VkGraphicsPipelineCreateInfo_renderPass_06595)});
    EXPECT_THAT(check_changed(device, both(chained(per_view), in_pass())), IsSilent());
}

}  // namespace
}  // namespace shadervet::test
