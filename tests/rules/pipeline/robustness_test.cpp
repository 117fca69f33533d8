#include "support/any_pipeline.h"

namespace shadervet::test {
namespace {

using Info = VkPipelineRobustnessCreateInfo;

constexpr auto kRobustBuffers = VK_PIPELINE_ROBUSTNESS_BUFFER_BEHAVIOR_ROBUST_BUFFER_ACCESS;
constexpr auto kRobustBuffers2 = VK_PIPELINE_ROBUSTNESS_BUFFER_BEHAVIOR_ROBUST_BUFFER_ACCESS_2;
constexpr auto kType = VK_STRUCTURE_TYPE_PIPELINE_ROBUSTNESS_CREATE_INFO;
constexpr Info kDefault{kType};
constexpr Info kDisabled{kType,
                         nullptr,
                         VK_PIPELINE_ROBUSTNESS_BUFFER_BEHAVIOR_DISABLED,
                         VK_PIPELINE_ROBUSTNESS_BUFFER_BEHAVIOR_DISABLED,
                         VK_PIPELINE_ROBUSTNESS_BUFFER_BEHAVIOR_DISABLED,
                         VK_PIPELINE_ROBUSTNESS_IMAGE_BEHAVIOR_DISABLED};
constexpr Info kRobust{kType,          nullptr,        kRobustBuffers,
                       kRobustBuffers, kRobustBuffers, VK_PIPELINE_ROBUSTNESS_IMAGE_BEHAVIOR_ROBUST_IMAGE_ACCESS};
constexpr Info kRobust2{kType,           nullptr,         kRobustBuffers2,
                        kRobustBuffers2, kRobustBuffers2, VK_PIPELINE_ROBUSTNESS_IMAGE_BEHAVIOR_ROBUST_IMAGE_ACCESS_2};

const DeviceSetup kEnabled = DeviceSetup::bare().with(Feature::pipelineRobustness);

Messages with_robustness(const DeviceSetup& setup, Info info) {
    TestDevice device(setup);
    AnyPipeline pipeline(device, Kind::Compute);
    chain(pipeline, info);
    return pipeline.check();
}

TEST(Robustness, NeedsItsFeatureForAnythingButTheDefault) {
    EXPECT_THAT(with_robustness(DeviceSetup::bare(), kDefault), IsSilent());
    EXPECT_THAT(with_robustness(kEnabled, kDisabled), IsSilent());
    EXPECT_THAT(with_robustness(DeviceSetup::bare(), kDisabled),
                Reports({error(vuid::VkPipelineRobustnessCreateInfo_pipelineRobustness_06926, "storageBuffers"),
                         error(vuid::VkPipelineRobustnessCreateInfo_pipelineRobustness_06927, "uniformBuffers"),
                         error(vuid::VkPipelineRobustnessCreateInfo_pipelineRobustness_06928, "vertexInputs"),
                         error(vuid::VkPipelineRobustnessCreateInfo_pipelineRobustness_06929, "images")}));
}

TEST(Robustness, IsCheckedOnThePipelineAndOnEachStageOfEveryKind) {
    constexpr MessageId kRule = vuid::VkPipelineRobustnessCreateInfo_pipelineRobustness_06926;
    TestDevice device(DeviceSetup::everything().without(Feature::pipelineRobustness));
    for (const Kind kind : kAllKinds) {
        AnyPipeline pipeline(device, kind);
        Info on_stage{kType, nullptr, VK_PIPELINE_ROBUSTNESS_BUFFER_BEHAVIOR_DISABLED};
        Info on_pipeline = on_stage;
        chain(pipeline.first_stage(), on_stage);
        chain(pipeline, on_pipeline);
        EXPECT_THAT(pipeline.check(),
                    Reports({error(kRule, "", kind == Kind::Compute ? "].stage.pNext" : "].pStages[0].pNext"),
                             kind == Kind::RayTracingNV ? error(vuid::VkRayTracingPipelineCreateInfoNV_pNext_pNext)
                                                        : error(kRule, "", "pCreateInfos[0].pNext")}));
    }
}

TEST(Robustness, IgnoredStagesAreNotRead) {
    TestDevice device;
    GraphicsPipeline pipeline(device);
    pipeline.make_library(VK_GRAPHICS_PIPELINE_LIBRARY_VERTEX_INPUT_INTERFACE_BIT_EXT);
    VkGraphicsPipelineCreateInfo info = pipeline.finish();
    info.pStages = std::bit_cast<const VkPipelineShaderStageCreateInfo*>(uintptr_t{8});
    EXPECT_THAT(check(device, {info}), IsSilent());
    info.stageCount = 1;
    EXPECT_THAT(check(device, {info}), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_stageCount_09587));
}

TEST(Robustness, StagesThatALinkedDiscardRemovesAreNotRead) {
    TestDevice device;
    GraphicsPipeline discarding(device);
    discarding.make_library(VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT);
    discarding.rasterization.rasterizerDiscardEnable = VK_TRUE;
    VkPipeline library = discarding.create();
    VkPipelineLibraryCreateInfoKHR libraries{VK_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR, nullptr, 1, &library};
    GraphicsPipeline fragment(device);
    fragment.make_library(VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_SHADER_BIT_EXT);
    chain(fragment.info, libraries);
    VkGraphicsPipelineCreateInfo info = fragment.finish();
    info.pStages = std::bit_cast<const VkPipelineShaderStageCreateInfo*>(uintptr_t{8});
    EXPECT_THAT(check(device, {info}), IsSilent());
}

TEST(Robustness, Level2NeedsSupportButNotEnabling) {
    EXPECT_THAT(with_robustness(kEnabled, kRobust2), IsSilent());
    const DeviceSetup unsupported = kEnabled.with_hardware([](Hardware& hardware) {
        hardware.unsupported_extensions = {Extension::EXT_robustness2, Extension::KHR_robustness2};
    });
    EXPECT_THAT(with_robustness(unsupported, kRobust), IsSilent());
    EXPECT_THAT(with_robustness(unsupported, kRobust2),
                Reports({error(vuid::VkPipelineRobustnessCreateInfo_robustBufferAccess2_06931, "storageBuffers"),
                         error(vuid::VkPipelineRobustnessCreateInfo_robustBufferAccess2_06932, "uniformBuffers"),
                         error(vuid::VkPipelineRobustnessCreateInfo_robustBufferAccess2_06933, "vertexInputs"),
                         error(vuid::VkPipelineRobustnessCreateInfo_robustImageAccess2_06934, "images")}));
    const auto no_images = [](Hardware& hardware) { hardware.unsupported_features = {Feature::robustImageAccess2}; };
    EXPECT_THAT(with_robustness(kEnabled.with_hardware(no_images), kRobust2),
                ReportsOnly(vuid::VkPipelineRobustnessCreateInfo_robustImageAccess2_06934));
}

TEST(Robustness, RobustImagesNeedSupport) {
    DeviceSetup setup = DeviceSetup::bare(VK_API_VERSION_1_2).with(Feature::pipelineRobustness);
    setup.hardware.properties.core.apiVersion = VK_API_VERSION_1_2;
    EXPECT_THAT(with_robustness(setup, kRobust), IsSilent());
    setup.hardware.unsupported_extensions = {Extension::EXT_image_robustness};
    EXPECT_THAT(with_robustness(setup, kRobust),
                ReportsOnly(vuid::VkPipelineRobustnessCreateInfo_robustImageAccess_06930, "images"));
}

TEST(Robustness, WithUpdateAfterBindNeedsTheProperty) {
    const std::vector<std::pair<Feature, MessageId>> cases = {
        {Feature::descriptorBindingStorageBufferUpdateAfterBind,
         vuid::VkPipelineRobustnessCreateInfo_storageBuffers_10636},
        {Feature::descriptorBindingUniformTexelBufferUpdateAfterBind,
         vuid::VkPipelineRobustnessCreateInfo_uniformBuffers_10637},
        {Feature::descriptorBindingSampledImageUpdateAfterBind, vuid::VkPipelineRobustnessCreateInfo_images_10638},
    };
    for (const auto& [feature, rule] : cases) {
        DeviceSetup setup = kEnabled.with(feature);
        setup.hardware.properties.vulkan12.robustBufferAccessUpdateAfterBind = VK_TRUE;
        EXPECT_THAT(with_robustness(setup, kRobust), IsSilent());
        setup.hardware.properties.vulkan12.robustBufferAccessUpdateAfterBind = VK_FALSE;
        EXPECT_THAT(with_robustness(setup, kDisabled), IsSilent());
        EXPECT_THAT(with_robustness(setup, kRobust), ReportsOnly(rule, "", name_of(feature)));
        EXPECT_THAT(with_robustness(setup, kRobust2), ReportsOnly(rule));
    }
}

}  // namespace
}  // namespace shadervet::test
