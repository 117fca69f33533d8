#include "rules/pipeline/graphics/libraries/library_pair.h"

namespace shadervet::test {
namespace {

// With that feature, each view would need a viewport of its own.
const DeviceSetup kSharedViewport = DeviceSetup::everything().without(Feature::multiviewPerViewViewports);

Change in_pass(TestDevice& device, const PassOptions& options, uint32_t subpass = 0) {
    return [pass = render_pass(device, options), samples = options.colors[0].samples,
            subpass](GraphicsPipeline& pipeline) {
        pipeline.multisample.rasterizationSamples = samples;
        use_render_pass(pipeline, pass);
        pipeline.info.subpass = subpass;
    };
}

TEST(LibraryAgreement, RenderPassesAreCompatible) {
    TestDevice device(kSharedViewport);
    const auto expect_incompatible = [&](const PassOptions& one, const PassOptions& other, const char* text) {
        expect_conflict(device, {kPreRasterization, in_pass(device, one)}, {kFragmentOutput, in_pass(device, other)},
                        vuid::VkGraphicsPipelineCreateInfo_renderpass_06624,
                        vuid::VkGraphicsPipelineCreateInfo_pLibraries_06628, text);
    };
    const PassAttachment color{VK_FORMAT_R8G8B8A8_UNORM};
    VkSubpassDependency2 dependency = vku::InitStructHelper();
    dependency.srcSubpass = VK_SUBPASS_EXTERNAL;
    const auto add_dependency = [&](VkRenderPassCreateInfo2& info) {
        info.dependencyCount = 1;
        info.pDependencies = &dependency;
    };
    expect_agreement(device, {kPreRasterization, in_pass(device, {.colors = {color, {}}})},
                     {kFragmentOutput, in_pass(device, {})});
    expect_incompatible({.colors = {{VK_FORMAT_B8G8R8A8_UNORM}}}, {}, "color attachment 0 as VK_FORMAT_B8G8R8A8_UNORM");
    expect_incompatible({.colors = {{color.format, VK_SAMPLE_COUNT_4_BIT}}}, {}, "VK_SAMPLE_COUNT_4_BIT");
    expect_incompatible({.depth_stencil = {VK_FORMAT_D16_UNORM}}, {}, "against VK_ATTACHMENT_UNUSED");
    expect_incompatible({.inputs = {color}}, {}, "input attachment 0");
    expect_incompatible({.view_mask = 3}, {}, "view mask 0x3 against 0x0");
    expect_incompatible({.subpass_count = 2}, {}, "subpass counts");
    expect_incompatible({.change = add_dependency}, {}, "dependency counts are 1 against 0");
    VkSubpassDependency2 by_region = dependency;
    by_region.dependencyFlags = VK_DEPENDENCY_BY_REGION_BIT;
    const auto add_by_region = [&](VkRenderPassCreateInfo2& info) {
        info.dependencyCount = 1;
        info.pDependencies = &by_region;
    };
    expect_incompatible({.change = add_by_region}, {.change = add_dependency},
                        "dependency 0 has dependencyFlags 0x1 against 0x0");
}

TEST(LibraryAgreement, ResolveAttachmentsCountOnlyWithSeveralSubpasses) {
    TestDevice device;
    for (const uint32_t count : {1, 2}) {
        PassOptions options{.colors = {{VK_FORMAT_R8G8B8A8_UNORM, VK_SAMPLE_COUNT_4_BIT}}, .subpass_count = count};
        const Change plain = in_pass(device, options);
        options.resolves = {{VK_FORMAT_R8G8B8A8_UNORM}};
        EXPECT_THAT(
            check_two_libraries(device, {kPreRasterization, plain}, {kFragmentShader, in_pass(device, options)}),
            count == 1 ? IsSilent() : ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pLibraries_06628, "", "resolve"));
    }
}

TEST(LibraryAgreement, AllOrNoneHaveARenderPassAndOneSubpass) {
    TestDevice device;
    const PassOptions two{.subpass_count = 2};
    expect_conflict(device, {kPreRasterization}, {kFragmentShader, in_pass(device, two)},
                    vuid::VkGraphicsPipelineCreateInfo_renderpass_06625,
                    vuid::VkGraphicsPipelineCreateInfo_pLibraries_06628);
    expect_conflict(device, {kPreRasterization, in_pass(device, two)}, {kFragmentShader},
                    vuid::VkGraphicsPipelineCreateInfo_renderpass_06624,
                    vuid::VkGraphicsPipelineCreateInfo_pLibraries_06628);
    expect_agreement(device, {kVertexInput}, {kFragmentShader, in_pass(device, two)});
    expect_agreement(device, {kPreRasterization, in_pass(device, two, 1)}, {kFragmentShader, in_pass(device, two, 1)});
    expect_conflict(device, {kPreRasterization, in_pass(device, two, 1)}, {kFragmentShader, in_pass(device, two, 0)},
                    vuid::VkGraphicsPipelineCreateInfo_flags_06684,
                    vuid::VkGraphicsPipelineCreateInfo_pLibraries_06623);

    std::vector<VkPipeline> libraries = four_libraries(device);
    libraries[2] = library_of(device, kFragmentShader, in_pass(device, two));
    EXPECT_THAT(Link(device, libraries).check(),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pLibraries_06628, "pLibraries[2].renderPass"));
}

TEST(LibraryAgreement, Views) {
    TestDevice device(kSharedViewport);
    const Change stereo = [](GraphicsPipeline& pipeline) { pipeline.rendering.viewMask = 3; };
    expect_agreement(device, {kPreRasterization, stereo}, {kFragmentShader, stereo});
    expect_conflict(device, {kPreRasterization, stereo}, {kFragmentShader},
                    vuid::VkGraphicsPipelineCreateInfo_flags_06626, vuid::VkGraphicsPipelineCreateInfo_pLibraries_06627,
                    "0x3");

    VkMultiviewPerViewAttributesInfoNVX all = vku::InitStructHelper();
    all.perViewAttributes = VK_TRUE;
    VkMultiviewPerViewAttributesInfoNVX only_x = all;
    only_x.perViewAttributesPositionXOnly = VK_TRUE;
    expect_agreement(device, {kPreRasterization, chained(only_x)}, {kFragmentShader, chained(only_x)});
    expect_conflict(device, {kPreRasterization}, {kFragmentShader, chained(all)},
                    vuid::VkGraphicsPipelineCreateInfo_flags_06596,
                    vuid::VkGraphicsPipelineCreateInfo_pLibraries_06597);
    expect_conflict(device, {kPreRasterization, chained(only_x)}, {kFragmentShader, chained(all)},
                    vuid::VkGraphicsPipelineCreateInfo_flags_06598,
                    vuid::VkGraphicsPipelineCreateInfo_pLibraries_06599);
}

TEST(LibraryAgreement, ShadingRate) {
    TestDevice device;
    VkPipelineFragmentShadingRateStateCreateInfoKHR rate = vku::InitStructHelper();
    rate.fragmentSize = {1, 1};
    expect_agreement(device, {kPreRasterization, chained(rate)}, {kFragmentShader});
    rate.fragmentSize = {2, 2};
    expect_agreement(device, {kPreRasterization, chained(rate)}, {kFragmentShader, chained(rate)});
    expect_conflict(device, {kPreRasterization, chained(rate)}, {kFragmentShader},
                    vuid::VkGraphicsPipelineCreateInfo_flags_06638, vuid::VkGraphicsPipelineCreateInfo_pLibraries_06639,
                    "2x2");
}

#ifdef VK_EXT_custom_resolve
TEST(LibraryAgreement, CustomResolve) {
    TestDevice device;
    const VkFormat format = VK_FORMAT_R8G8B8A8_UNORM;
    VkCustomResolveCreateInfoEXT resolve{VK_STRUCTURE_TYPE_CUSTOM_RESOLVE_CREATE_INFO_EXT, nullptr, VK_FALSE, 1,
                                         &format};
    expect_agreement(device, {kFragmentShader, chained(resolve)}, {kFragmentOutput});
    resolve.customResolve = VK_TRUE;
    expect_agreement(device, {kFragmentShader, chained(resolve)}, {kFragmentOutput, chained(resolve)});
    expect_conflict(device, {kFragmentShader, chained(resolve)}, {kFragmentOutput},
                    vuid::VkGraphicsPipelineCreateInfo_flags_11856,
                    vuid::VkGraphicsPipelineCreateInfo_customResolve_11858);
    expect_conflict(device, {kFragmentShader}, {kFragmentOutput, chained(resolve)},
                    vuid::VkGraphicsPipelineCreateInfo_flags_11857,
                    vuid::VkGraphicsPipelineCreateInfo_customResolve_11859);
}
#endif

TEST(LibraryAgreement, MultisampleStatesAreIdentical) {
    TestDevice device;
    const VkSampleMask none = 0;
    const std::vector<std::pair<std::string, Change>> changes = {
        {"rasterizationSamples",
         [](auto& pipeline) { pipeline.multisample.rasterizationSamples = VK_SAMPLE_COUNT_4_BIT; }},
        {"sampleShadingEnable", [](auto& pipeline) { pipeline.multisample.sampleShadingEnable = VK_TRUE; }},
        {"the sample mask is 0x", [&](auto& pipeline) { pipeline.multisample.pSampleMask = &none; }},
        {"alphaToCoverageEnable", [](auto& pipeline) { pipeline.multisample.alphaToCoverageEnable = VK_TRUE; }},
        {"alphaToOneEnable", [](auto& pipeline) { pipeline.multisample.alphaToOneEnable = VK_TRUE; }},
    };
    for (const auto& [member, change] : changes) {
        expect_agreement(device, {kFragmentShader, change}, {kFragmentOutput, change});
        expect_conflict(device, {kFragmentShader}, {kFragmentOutput, change},
                        vuid::VkGraphicsPipelineCreateInfo_flags_06633,
                        vuid::VkGraphicsPipelineCreateInfo_pLibraries_06635, member);
        EXPECT_THAT(check_own_with_library(device, {kFragmentOutput}, {kFragmentShader, change}),
                    ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pLibraries_06634, "pMultisampleState", member));
    }
    const auto dynamic_samples = [](VkSampleCountFlagBits ignored) -> Change {
        return [=](GraphicsPipeline& pipeline) {
            pipeline.dynamic_states = {VK_DYNAMIC_STATE_RASTERIZATION_SAMPLES_EXT};
            pipeline.multisample.rasterizationSamples = ignored;
        };
    };
    expect_agreement(device, {kFragmentShader, dynamic_samples(VK_SAMPLE_COUNT_1_BIT)},
                     {kFragmentOutput, dynamic_samples(VK_SAMPLE_COUNT_4_BIT)});
}

TEST(LibraryAgreement, SampleLocationsAreIdentical) {
    TestDevice device;
    const VkSampleLocationEXT center{0.5F, 0.5F};
    const VkSampleLocationEXT left{0.25F, 0.5F};
    VkPipelineSampleLocationsStateCreateInfoEXT state = vku::InitStructHelper();
    state.sampleLocationsEnable = VK_TRUE;
    const auto at = [&](const VkSampleLocationEXT* location) -> Change {
        return [&state, location](GraphicsPipeline& pipeline) {
            state.sampleLocationsInfo = {
                VK_STRUCTURE_TYPE_SAMPLE_LOCATIONS_INFO_EXT, nullptr, VK_SAMPLE_COUNT_1_BIT, {1, 1}, 1, location};
            pipeline.multisample.pNext = &state;
        };
    };
    expect_agreement(device, {kFragmentShader, at(&left)}, {kFragmentOutput, at(&left)});
    expect_conflict(device, {kFragmentShader, at(&left)}, {kFragmentOutput, at(&center)},
                    vuid::VkGraphicsPipelineCreateInfo_flags_06633, vuid::VkGraphicsPipelineCreateInfo_pLibraries_06635,
                    "pSampleLocations[0] is (0.25, 0.5) against (0.5, 0.5)");
}

TEST(LibraryAgreement, SampleShadingIsKnownToTheFragmentShader) {
    TestDevice device;
    const Side shader{kFragmentShader, [](auto& pipeline) { pipeline.info.pMultisampleState = nullptr; }};
    const Side output{kFragmentOutput, [](auto& pipeline) { pipeline.multisample.sampleShadingEnable = VK_TRUE; }};
    expect_agreement(device, shader, {kFragmentOutput});
    expect_conflict(device, shader, output, vuid::VkGraphicsPipelineCreateInfo_pLibraries_09567,
                    vuid::VkGraphicsPipelineCreateInfo_pLibraries_06636);
    expect_conflict(device, output, shader, vuid::VkGraphicsPipelineCreateInfo_flags_06637,
                    vuid::VkGraphicsPipelineCreateInfo_pLibraries_06636);
}

}  // namespace
}  // namespace shadervet::test
