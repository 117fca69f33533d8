#include "rules/pipeline/graphics/stages.h"

namespace shadervet::test {
namespace {

constexpr VkPipelineCreateFlags kRetain = VK_PIPELINE_CREATE_RETAIN_LINK_TIME_OPTIMIZATION_INFO_BIT_EXT;
constexpr VkPipelineCreateFlags kCapture = VK_PIPELINE_CREATE_CAPTURE_INTERNAL_REPRESENTATIONS_BIT_KHR;
constexpr VkGraphicsPipelineLibraryFlagsEXT kFront = kVertexInput | kPreRasterization;
constexpr VkGraphicsPipelineLibraryFlagsEXT kBack = kFragmentShader | kFragmentOutput;

Change with_flags(VkPipelineCreateFlags flags) {
    return [=](GraphicsPipeline& pipeline) { pipeline.info.flags = flags; };
}

Messages check_link(TestDevice& device, std::vector<VkPipeline> libraries, VkPipelineCreateFlags flags = 0) {
    Link link(device, std::move(libraries));
    link.info.flags = flags;
    return link.check();
}

TEST(LibrarySubsets, LibraryNeedsTheFeatureAndLacksASubset) {
    const DeviceSetup no_nodes = DeviceSetup::everything().without(Feature::shaderMeshEnqueue);
    TestDevice without(no_nodes.without(Feature::graphicsPipelineLibrary));
    library_of(without, kVertexInput);
    EXPECT_THAT(without.take(), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_graphicsPipelineLibrary_06606, "flags"));

    TestDevice device(no_nodes);
    library_of(device, kFront | kFragmentShader);
    EXPECT_THAT(device.take(), IsSilent());
    library_of(device, kFront | kBack);
    EXPECT_THAT(device.take(), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_flags_06608, "flags"));
}

TEST(LibrarySubsets, NoneComesTwice) {
    TestDevice device;
    VkPipeline front = library_of(device, kFront);
    VkPipeline back = library_of(device, kBack);
    EXPECT_THAT(check_link(device, {front, back}), IsSilent());
    EXPECT_THAT(check_link(device, {front, back, library_of(device, kVertexInput)}),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pLibraries_06611, "pLibraries[2]", "pLibraries[0]"));
    GraphicsPipeline own(device);
    own.make_library(kVertexInput);
    EXPECT_THAT(check_linking(own, {back}), IsSilent());
    EXPECT_THAT(check_linking(own, {front}),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pLibraries_06611, "", "this create info"));
}

TEST(LibrarySubsets, ExecutablePipelineIsComplete) {
    TestDevice device;
    const std::vector<VkPipeline> four = four_libraries(device);
    const std::array missing = {
        vuid::VkGraphicsPipelineCreateInfo_flags_08899, vuid::VkGraphicsPipelineCreateInfo_flags_08901,
        vuid::VkGraphicsPipelineCreateInfo_flags_08909, vuid::VkGraphicsPipelineCreateInfo_flags_08909};
    EXPECT_THAT(check_link(device, four), IsSilent());
    for (size_t index = 0; index < four.size(); ++index) {
        std::vector<VkPipeline> three = four;
        std::erase(three, four[index]);
        EXPECT_THAT(check_link(device, three), ReportsOnly(missing[index]));
        EXPECT_THAT(check_link(device, three, VK_PIPELINE_CREATE_LIBRARY_BIT_KHR), IsSilent());
    }
}

TEST(LibrarySubsets, DiscardingMeshLibraryIsCompleteByItself) {
    TestDevice device;
    VkPipeline library = library_of(device, kPreRasterization, [](GraphicsPipeline& pipeline) {
        set_plain(pipeline, kMesh);
        pipeline.rasterization.rasterizerDiscardEnable = VK_TRUE;
    });
    EXPECT_THAT(check_link(device, {library}), IsSilent());
}

TEST(LibrarySubsets, NothingIsMissingBesideALibraryThatIsUnknown) {
    TestDevice device;
    EXPECT_THAT(check_link(device, {library_of(device, kFront), VK_NULL_HANDLE}),
                ReportsOnly(vuid::VkPipelineLibraryCreateInfoKHR_pLibraries_parameter, "pLibraries[1]"));
}

TEST(LibraryFlags, LinkTimeOptimizationNeedsRetainedInformation) {
    TestDevice device;
    VkPipeline front = library_of(device, kFront, with_flags(kRetain));
    VkPipeline retained = library_of(device, kBack, with_flags(kRetain));
    constexpr VkPipelineCreateFlags kOptimize = VK_PIPELINE_CREATE_LINK_TIME_OPTIMIZATION_BIT_EXT;
    EXPECT_THAT(check_link(device, {front, retained}, kOptimize), IsSilent());
    EXPECT_THAT(check_link(device, {front, library_of(device, kBack)}, kOptimize),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_flags_06609, "pLibraries[1]"));
    EXPECT_THAT(check_link(device, {front}, kRetain | VK_PIPELINE_CREATE_LIBRARY_BIT_KHR), IsSilent());
    EXPECT_THAT(check_link(device, {library_of(device, kFront)}, kRetain | VK_PIPELINE_CREATE_LIBRARY_BIT_KHR),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_flags_06610, "pLibraries[0]"));
    EXPECT_THAT(check_changed(device, with_flags(kRetain)),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_flags_09245));
}

TEST(LibraryFlags, AllOrNoneCaptureInternalRepresentations) {
    TestDevice device;
    VkPipeline capturing = library_of(device, kFront, with_flags(kCapture));
    EXPECT_THAT(check_link(device, {capturing, library_of(device, kBack, with_flags(kCapture))}), IsSilent());
    EXPECT_THAT(check_link(device, {capturing, library_of(device, kBack)}),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pLibraries_06646, "pLibraries[1]"));
    GraphicsPipeline own(device);
    own.make_library(kFragmentOutput);
    EXPECT_THAT(check_linking(own, {capturing}),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pLibraries_06647, "flags"));
    own.info.flags |= kCapture;
    EXPECT_THAT(check_linking(own, {capturing}), IsSilent());
    EXPECT_THAT(check_linking(own, {library_of(device, kFront)}),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_flags_06645));
}

#ifdef VK_KHR_opacity_micromap
TEST(LibraryFlags, LibrariesDisallowMixedSpecialIndicesToo) {
    TestDevice device;
    VkPipelineCreateFlags2CreateInfo flags = vku::InitStructHelper();
    flags.flags = VK_PIPELINE_CREATE_2_LIBRARY_BIT_KHR |
                  VK_PIPELINE_CREATE_2_OPACITY_MICROMAP_DISALLOW_MIXED_SPECIAL_INDEX_BIT_KHR;
    Link link(device, {library_of(device, kFront, [&](GraphicsPipeline& pipeline) { chain(pipeline.info, flags); })});
    chain(link.info, flags);
    EXPECT_THAT(link.check(), IsSilent());
    link.libraries = {library_of(device, kFront)};
    EXPECT_THAT(link.check(), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pLibraries_11594));
}
#endif

}  // namespace
}  // namespace shadervet::test
