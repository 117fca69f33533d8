#include "findings/own_ids.h"
#include "settings/settings.h"
#include "support/pipelines.h"

namespace shadervet::test {
namespace {

const DeviceSetup& plain_vulkan_1_0() {
    static const DeviceSetup kSetup = DeviceSetup::bare(VK_API_VERSION_1_0);
    return kSetup;
}

// Keeps the instance, which lacks the extension, and returns the messages of vkCreateDevice.
Messages recreate(TestDevice& device, const DeviceSetup& setup) {
    vkDestroyDevice(device.handle, nullptr);
    const FeatureChain features(setup, device.physical_device);
    const float priority = 1;
    const VkDeviceQueueCreateInfo queue{
        .sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, .queueCount = 1, .pQueuePriorities = &priority};
    VkDeviceCreateInfo info = vku::InitStructHelper();
    info.pNext = setup.features.empty() ? nullptr : features.head();
    info.queueCreateInfoCount = 1;
    info.pQueueCreateInfos = &queue;
    info.enabledExtensionCount = static_cast<uint32_t>(features.extension_names().size());
    info.ppEnabledExtensionNames = features.extension_names().data();
    EXPECT_EQ(vkCreateDevice(device.physical_device, &info, nullptr, &device.handle), VK_SUCCESS);
    vkuInitDeviceDispatchTable(device.handle, &device.vk, vkGetDeviceProcAddr);
    return device.take();
}

TEST(WithoutProperties2, ItsCommandsAreNotOffered) {
    const TestDevice plain(plain_vulkan_1_0());
    const TestDevice extended(plain_vulkan_1_0().with(Extension::KHR_multiview));
    for (const char* name : {"vkGetPhysicalDeviceProperties2KHR", "vkGetPhysicalDeviceFeatures2KHR"}) {
        EXPECT_EQ(vkGetInstanceProcAddr(plain.instance, name), nullptr) << name;
        EXPECT_NE(vkGetInstanceProcAddr(extended.instance, name), nullptr) << name;
    }
}

TEST(WithoutProperties2, TheKhronosLayerSeesThatItIsMissingInEitherOrder) {
    if (!has_khronos_layer()) {
        GTEST_SKIP() << "This needs the Khronos layer.";
    }
    for (const auto& layers : {std::vector{kLayerName, kKhronosLayer}, std::vector{kKhronosLayer, kLayerName}}) {
        TestDevice device(plain_vulkan_1_0().with_layers(layers));
        EXPECT_THAT(recreate(device, plain_vulkan_1_0()), IsSilent());
        EXPECT_THAT(recreate(device, plain_vulkan_1_0().with(Extension::KHR_push_descriptor)),
                    testing::UnorderedElementsAre(
                        testing::Field(&Heard::id, "VUID-vkCreateDevice-ppEnabledExtensionNames-01387"),
                        testing::Field(&Heard::id, own_id::kUnknownLimits.name)));
    }
}

TEST(WithoutProperties2, OnlyExtensionsWithLimitsGetAWarning) {
    TestDevice device(plain_vulkan_1_0());
    const DeviceSetup valid = plain_vulkan_1_0().with(Extension::KHR_maintenance1);
    EXPECT_THAT(recreate(device, valid), IsSilent());
    EXPECT_THAT(recreate(device, valid.with(Extension::KHR_multiview)),
                WarnsOnly(own_id::kUnknownLimits, "", "The limits of VK_KHR_multiview are not checked"));
}

TEST(WithoutProperties2, UnknownLimitsRaiseNoFalseAlarm) {
    TestDevice device(plain_vulkan_1_0());
    const DeviceSetup setup = DeviceSetup::everything(VK_API_VERSION_1_0).without(Feature::multiviewPerViewViewports);
    EXPECT_THAT(recreate(device, setup), WarnsOnly(own_id::kUnknownLimits));
    EXPECT_THAT(ComputePipeline(device).check(), IsSilent());
    GraphicsPipeline pipeline(device);
    pipeline.rendering.viewMask = 0x3;
    EXPECT_THAT(pipeline.check(), IsSilent());
    const SetBindings bindings = {{0, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 4, VK_SHADER_STAGE_ALL}};
    layout_of(device, {flagged_set(device, bindings, VK_DESCRIPTOR_SET_LAYOUT_CREATE_UPDATE_AFTER_BIND_POOL_BIT)});
    EXPECT_THAT(device.take(), IsSilent());
}

TEST(WithoutProperties2, CoreLimitsAndFormatsAreStillChecked) {
    TestDevice device(plain_vulkan_1_0().with_hardware(
        [](Hardware& hardware) { hardware.formats[VK_FORMAT_R32_SFLOAT] = {.buffer = 0}; }));
    recreate(device, plain_vulkan_1_0().with(Feature::dynamicRendering));
    pipeline_layout(device, {}, {{VK_SHADER_STAGE_ALL, 0, 1U << 20}});
    EXPECT_THAT(device.take(), ReportsOnly(vuid::VkPushConstantRange_size_00298));
    GraphicsPipeline pipeline(device);
    pipeline.bindings = {{0, 4, VK_VERTEX_INPUT_RATE_VERTEX}};
    pipeline.attributes = {{0, 0, VK_FORMAT_R32_UINT, 0}};
    EXPECT_THAT(pipeline.check(), IsSilent());
    pipeline.attributes[0].format = VK_FORMAT_R32_SFLOAT;
    EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::VkVertexInputAttributeDescription_format_00623));
}

}  // namespace
}  // namespace shadervet::test
