#include "rules/pipeline/graphics/attachments/pairs.h"

namespace shadervet::test {
namespace {

const auto kNoFormat = static_cast<VkFormat>(500);
constexpr VkFormat kUnrenderable = VK_FORMAT_R8G8B8_UNORM;
constexpr VkFormat kUnsupportedDepth = VK_FORMAT_D16_UNORM_S8_UINT;
constexpr uint32_t kUnused = VK_ATTACHMENT_UNUSED;

DeviceSetup with_poor_formats() {
    return usual().with_hardware([](Hardware& hardware) {
        hardware.formats[kUnrenderable].image = hardware.formats[kUnsupportedDepth].image =
            VK_FORMAT_FEATURE_2_SAMPLED_IMAGE_BIT;
    });
}

Change depth_and_stencil(VkFormat depth, VkFormat stencil) {
    return [=](GraphicsPipeline& pipeline) {
        pipeline.rendering.depthAttachmentFormat = depth;
        pipeline.rendering.stencilAttachmentFormat = stencil;
    };
}

TEST(RenderingFormats, ColorFormatsAreRenderable) {
    TestDevice device(with_poor_formats());
    const Change valid = colors({kColor, VK_FORMAT_UNDEFINED});
    expect_fault(device, valid, colors({kColor, kNoFormat}),
                 {error(vuid::VkGraphicsPipelineCreateInfo_renderPass_06580, "pColorAttachmentFormats[1]")});
    expect_fault(device, valid,
                 both(colors({kUnrenderable}),
                      [&](GraphicsPipeline& pipeline) { pipeline.blend_attachments[0].blendEnable = VK_TRUE; }),
                 {error(vuid::VkGraphicsPipelineCreateInfo_renderPass_06582, "pColorAttachmentFormats[0]",
                        "VK_FORMAT_R8G8B8_UNORM")});
    expect_fault(device, colors(std::vector(8, kColor)), colors(std::vector(9, kColor)),
                 {error(vuid::VkPipelineRenderingCreateInfo_colorAttachmentCount_09533, "colorAttachmentCount")});

    GraphicsPipeline pipeline(device);
    const VkGraphicsPipelineCreateInfo& info = pipeline.finish();
    pipeline.rendering.pColorAttachmentFormats = nullptr;
    EXPECT_THAT(check(device, {info}),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_renderPass_06579, "pColorAttachmentFormats"));
}

TEST(RenderingFormats, DepthAndStencilFormatsFit) {
    TestDevice device(with_poor_formats());
    const Change valid = depth_and_stencil(kDepthStencil, kDepthStencil);
    expect_fault(device, valid, depth_and_stencil(kNoFormat, kNoFormat),
                 {error(vuid::VkGraphicsPipelineCreateInfo_renderPass_06583, "depthAttachmentFormat"),
                  error(vuid::VkGraphicsPipelineCreateInfo_renderPass_06584, "stencilAttachmentFormat")});
    expect_fault(device, valid, depth_and_stencil(kUnsupportedDepth, kUnsupportedDepth),
                 {error(vuid::VkGraphicsPipelineCreateInfo_renderPass_06585, "depthAttachmentFormat"),
                  error(vuid::VkGraphicsPipelineCreateInfo_renderPass_06586, "stencilAttachmentFormat")});
    expect_fault(device, valid, depth_and_stencil(VK_FORMAT_S8_UINT, VK_FORMAT_D32_SFLOAT),
                 {error(vuid::VkGraphicsPipelineCreateInfo_renderPass_06587, "depthAttachmentFormat"),
                  error(vuid::VkGraphicsPipelineCreateInfo_renderPass_06588, "stencilAttachmentFormat")});
    expect_fault(device, depth_and_stencil(VK_FORMAT_D32_SFLOAT, VK_FORMAT_UNDEFINED),
                 depth_and_stencil(VK_FORMAT_D32_SFLOAT, VK_FORMAT_S8_UINT),
                 {error(vuid::VkGraphicsPipelineCreateInfo_renderPass_06589, "depthAttachmentFormat")});
}

TEST(RenderingFormats, CountOnlyWithFragmentOutputState) {
    TestDevice device(usual());
    library_of(device, kPreRasterization | kFragmentShader,
               both(colors(std::vector(9, kNoFormat)), depth_and_stencil(kColor, kColor)));
    EXPECT_THAT(device.take(), IsSilent());
}

TEST(RenderingFormats, DoNotGoWithARenderPass) {
    TestDevice device(usual());
    expect_fault(device, in_pass(), [&](GraphicsPipeline& pipeline) { chain(pipeline.info, pipeline.rendering); },
                 {error(vuid::VkGraphicsPipelineCreateInfo_pNext_12427, "renderPass")});
}

#ifdef VK_EXT_custom_resolve
TEST(CustomResolve, FormatsFit) {
    TestDevice device(with_poor_formats());
    std::vector<VkFormat> formats;
    VkCustomResolveCreateInfoEXT resolve = vku::InitStructHelper();
    const auto resolving = [&](const std::vector<VkFormat>& color, VkFormat depth, VkFormat stencil) -> Change {
        return [&, color, depth, stencil](GraphicsPipeline&) {
            formats = color;
            resolve.colorAttachmentCount = static_cast<uint32_t>(formats.size());
            resolve.pColorAttachmentFormats = formats.data();
            resolve.depthAttachmentFormat = depth;
            resolve.stencilAttachmentFormat = stencil;
        };
    };
    const Change valid = both(resolving({kColor}, kDepthStencil, kDepthStencil), chained(resolve));
    const Change unsupported = resolving({kUnrenderable}, kUnsupportedDepth, kUnsupportedDepth);
    expect_fault(device, valid, unsupported,
                 {error(vuid::VkCustomResolveCreateInfoEXT_pColorAttachmentFormats_11510, "pColorAttachmentFormats[0]"),
                  error(vuid::VkCustomResolveCreateInfoEXT_depthAttachmentFormat_11509),
                  error(vuid::VkCustomResolveCreateInfoEXT_stencilAttachmentFormat_11512)});
    expect_fault(device, valid, resolving({kColor}, VK_FORMAT_S8_UINT, VK_FORMAT_D32_SFLOAT),
                 {error(vuid::VkCustomResolveCreateInfoEXT_depthAttachmentFormat_11508),
                  error(vuid::VkCustomResolveCreateInfoEXT_stencilAttachmentFormat_11511)});
    expect_fault(device, valid, resolving({kColor, kColor}, VK_FORMAT_D32_SFLOAT, VK_FORMAT_S8_UINT),
                 {error(vuid::VkGraphicsPipelineCreateInfo_renderPass_11504, "colorAttachmentCount"),
                  error(vuid::VkCustomResolveCreateInfoEXT_depthAttachmentFormat_11513)});
    expect_fault(device, valid, resolving(std::vector(9, kColor), kDepthStencil, kDepthStencil),
                 {error(vuid::VkCustomResolveCreateInfoEXT_colorAttachmentCount_11507)});

    EXPECT_THAT(check_changed(device, both(both(valid, unsupported), in_pass())), IsSilent());
    library_of(device, kFragmentShader, both(valid, unsupported));
    EXPECT_THAT(device.take(), IsSilent());
}

TEST(CustomResolve, AShaderObjectIgnoresTheFormats) {
    TestDevice device(usual());
    VkCustomResolveCreateInfoEXT resolve = vku::InitStructHelper();
    resolve.colorAttachmentCount = 9;
    resolve.depthAttachmentFormat = kColor;
    make_unreadable(resolve.pColorAttachmentFormats);
    VkShaderCreateInfoEXT info =
        shader_object_info(VK_SHADER_STAGE_FRAGMENT_BIT, plain_shader(VK_SHADER_STAGE_FRAGMENT_BIT));
    chain(info, resolve);
    EXPECT_THAT(check(device, {info}), IsSilent());
}
#endif

#ifdef VK_VALVE_fragment_density_map_layered
TEST(DensityMap, LayersAreWithinTheLimit) {
    const auto limit = [](uint32_t layers) {
        return usual().with_properties([=](DeviceProperties& properties) {
            properties.fragment_density_map_layered_valve.maxFragmentDensityMapLayers = layers;
        });
    };
    VkPipelineFragmentDensityMapLayeredCreateInfoVALVE layered = vku::InitStructHelper();
    layered.maxFragmentDensityMapLayers = 3;
    expect_only_on(limit(3), limit(2), chained(layered),
                   {error(vuid::VkPipelineFragmentDensityMapLayeredCreateInfoVALVE_maxFragmentDensityMapLayers_10825,
                          "maxFragmentDensityMapLayers")});
}
#endif

TEST(AttachmentLocations, AreUniqueAndInRange) {
    std::vector<uint32_t> values;
    VkRenderingAttachmentLocationInfo info = vku::InitStructHelper();
    const auto locations = [&](const std::vector<uint32_t>& given) -> Change {
        return [&, given](GraphicsPipeline&) {
            values = given;
            info.colorAttachmentCount = static_cast<uint32_t>(values.size());
            info.pColorAttachmentLocations = values.data();
        };
    };
    const Change valid = both(both(colors({kColor, kColor, kColor}), chained(info)), locations({kUnused, 7, kUnused}));
    expect_only_on(usual(), usual().without(Feature::dynamicRenderingLocalRead), valid,
                   {error(vuid::VkRenderingAttachmentLocationInfo_dynamicRenderingLocalRead_09512,
                          "pColorAttachmentLocations[0]")});
    {
        TestDevice plain(usual().without(Feature::dynamicRenderingLocalRead));
        EXPECT_THAT(check_changed(plain, both(valid, locations({0, 1, 2}))), IsSilent());
    }
    TestDevice device(usual());
    expect_fault(device, valid, locations({1, 8, 1}),
                 {error(vuid::VkRenderingAttachmentLocationInfo_pColorAttachmentLocations_09513, "[2]"),
                  error(vuid::VkRenderingAttachmentLocationInfo_pColorAttachmentLocations_09515, "[1]")});
    expect_fault(device, valid, locations({0, 1}),
                 {error(vuid::VkGraphicsPipelineCreateInfo_renderPass_09532, "colorAttachmentCount")});
    expect_fault(device, valid, locations(std::vector(9, 0U)),
                 {error(vuid::VkRenderingAttachmentLocationInfo_colorAttachmentCount_09514, "colorAttachmentCount")});
    EXPECT_THAT(check_changed(device, both(both(valid, locations({1, 1})), in_pass())), IsSilent());
}

TEST(InputAttachmentIndices, AreUniqueAndInRange) {
    std::vector<uint32_t> values;
    VkRenderingInputAttachmentIndexInfo info = vku::InitStructHelper();
    // Those of depth and stencil come first.
    const auto indices = [&](const std::vector<uint32_t>& given) -> Change {
        return [&, given](GraphicsPipeline&) {
            values = given;
            info.colorAttachmentCount = static_cast<uint32_t>(values.size() - 2);
            info.pDepthInputAttachmentIndex = values.data();
            info.pStencilInputAttachmentIndex = &values[1];
            info.pColorAttachmentInputIndices = &values[2];
        };
    };
    const Change valid = both(both(colors({kColor, kColor}), chained(info)), indices({5, 5, 1023, 0}));
    const DeviceSetup no_local_read = usual().without(Feature::dynamicRenderingLocalRead);
    expect_only_on(usual(), no_local_read, valid,
                   {error(vuid::VkRenderingInputAttachmentIndexInfo_dynamicRenderingLocalRead_09519, "Indices[0]"),
                    error(vuid::VkRenderingInputAttachmentIndexInfo_dynamicRenderingLocalRead_09520),
                    error(vuid::VkRenderingInputAttachmentIndexInfo_dynamicRenderingLocalRead_09521)});
    {
        TestDevice plain(no_local_read);
        expect_fault(plain, both(valid, indices(std::vector(4, kUnused))),
                     [&](GraphicsPipeline&) { info.pDepthInputAttachmentIndex = nullptr; },
                     {error(vuid::VkRenderingInputAttachmentIndexInfo_dynamicRenderingLocalRead_09520, "", "is NULL")});
    }
    TestDevice device(usual());
    expect_fault(device, valid, indices({kUnused, kUnused, 3, 3}),
                 {error(vuid::VkRenderingInputAttachmentIndexInfo_pColorAttachmentInputIndices_09522, "Indices[1]")});
    expect_fault(device, valid, indices({1, 0, 0, 1}),
                 {error(vuid::VkRenderingInputAttachmentIndexInfo_pColorAttachmentInputIndices_09523,
                        "pDepthInputAttachmentIndex"),
                  error(vuid::VkRenderingInputAttachmentIndexInfo_pColorAttachmentInputIndices_09524,
                        "pStencilInputAttachmentIndex")});
    expect_fault(device, valid, indices({1024, 1025, 1026, 0}),
                 {error(vuid::VkRenderingInputAttachmentIndexInfo_pDepthInputAttachmentIndex_12274,
                        "pDepthInputAttachmentIndex"),
                  error(vuid::VkRenderingInputAttachmentIndexInfo_pDepthInputAttachmentIndex_12274,
                        "pStencilInputAttachmentIndex"),
                  error(vuid::VkRenderingInputAttachmentIndexInfo_pDepthInputAttachmentIndex_12274, "Indices[0]")});
    expect_fault(device, valid, indices(std::vector(11, kUnused)),
                 {error(vuid::VkRenderingInputAttachmentIndexInfo_colorAttachmentCount_09525, "colorAttachmentCount")});
    expect_fault(device, valid, indices({5, 5, 0}),
                 {error(vuid::VkGraphicsPipelineCreateInfo_renderPass_09531, "colorAttachmentCount")});
    expect_on_link(device, both(valid, indices({5, 5, 0})),
                   {error(vuid::VkGraphicsPipelineCreateInfo_renderPass_09531, "colorAttachmentCount")});
}

}  // namespace
}  // namespace shadervet::test
