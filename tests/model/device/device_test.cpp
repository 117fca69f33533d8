#include "model/device/device.h"

#include <gtest/gtest.h>

#include "cache/result_cache.h"
#include "model/code/code_store.h"
#include "support/shaders.h"

namespace shadervet::test {
namespace {

DeviceDescription enabling(const void* chain, const char* extension = nullptr) {
    DeviceDescription device;
    device.enable_all_in({.pNext = chain, .enabledExtensionCount = 1, .ppEnabledExtensionNames = &extension});
    return device;
}

TEST(Device, VersionIsTheLowerOneWithoutItsPatch) {
    EXPECT_EQ(effective_version(VK_MAKE_API_VERSION(0, 1, 3, 7), VK_API_VERSION_1_4), VK_API_VERSION_1_3);
    EXPECT_EQ(effective_version(VK_API_VERSION_1_4, VK_MAKE_API_VERSION(0, 1, 1, 200)), VK_API_VERSION_1_1);
    EXPECT_EQ(effective_version(0, VK_API_VERSION_1_4), VK_API_VERSION_1_0);
}

TEST(Device, CoreFeaturesComeByPointerToo) {
    const VkPhysicalDeviceFeatures features{.shaderInt64 = VK_TRUE};
    DeviceDescription device;
    device.enable_all_in({.pEnabledFeatures = &features});
    EXPECT_TRUE(device.has(Feature::shaderInt64));
    EXPECT_EQ(device.features.count(), 1);
}

TEST(Device, OneNameInTwoStructsCanBeTwoFeatures) {
    const VkPhysicalDeviceBufferDeviceAddressFeaturesEXT features{
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_BUFFER_DEVICE_ADDRESS_FEATURES_EXT, nullptr, VK_TRUE};
    EXPECT_TRUE(enabling(&features).has(Feature::bufferDeviceAddressEXT));
    EXPECT_FALSE(enabling(&features).has(Feature::bufferDeviceAddress));
}

TEST(Device, AnExtensionWithNoStructEnablesItsFeature) {
    EXPECT_TRUE(enabling(nullptr, "VK_KHR_shader_draw_parameters").has(Feature::shaderDrawParameters));
    EXPECT_FALSE(enabling(nullptr, "VK_KHR_swapchain").has(Feature::shaderDrawParameters));
}

TEST(CodeStore, EqualBytesAreStoredOnce) {
    CodeStore store({}, std::make_shared<ResultCache>());
    Code code = empty_compute();
    const auto first = store.intern(std::as_bytes(std::span(code)));
    EXPECT_EQ(store.intern(std::as_bytes(std::span(empty_compute()))), first);
    code[2] = 1;
    EXPECT_NE(store.intern(std::as_bytes(std::span(code))), first);
}

}  // namespace
}  // namespace shadervet::test
