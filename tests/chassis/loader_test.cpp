#include <thread>

#include "settings/settings.h"
#include "support/pipelines.h"

namespace shadervet::test {
namespace {

TEST(Loader, TheEnvironmentCanEnableTheLayer) {
    const DeviceSetup no_layer = DeviceSetup::bare().with_layers({});
    EXPECT_THAT(TestDevice(no_layer).check(kNotSpirv), IsSilent());
    for (const char* variable : {"VK_INSTANCE_LAYERS", "VK_LOADER_LAYERS_ENABLE"}) {
        const ScopedVariable enabled(variable, kLayerName);
        EXPECT_THAT(TestDevice(no_layer).check(kNotSpirv), ReportsOnly(kNotSpirvId)) << variable;
    }
}

TEST(Loader, OtherCommandsAreTheDriversOwn) {
    const TestDevice device;
    for (const char* name : {"vkCmdDraw", "vkCmdDispatch", "vkCmdBindPipeline", "vkQueueSubmit"}) {
        ASSERT_NE(test_driver_function(name), nullptr);
        EXPECT_EQ(vkGetDeviceProcAddr(device.handle, name), test_driver_function(name)) << name;
    }
    EXPECT_NE(vkGetDeviceProcAddr(device.handle, "vkCreateShaderModule"), test_driver_function("vkCreateShaderModule"));
    EXPECT_EQ(vkGetDeviceProcAddr(device.handle, "vkNoSuchCommand"), nullptr);
}

TEST(Loader, EachDeviceHasItsOwnFeaturesAndCallbacks) {
    const Code doubles = assemble(compute_text({.capabilities = "OpCapability Float64"}));
    TestDevice strict(DeviceSetup::bare());
    {
        TestDevice lax;
        EXPECT_THAT(lax.check(doubles), IsSilent());
        EXPECT_THAT(strict.check(doubles), ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_08740));
        EXPECT_THAT(lax.take(), IsSilent());
    }
    EXPECT_THAT(strict.check(doubles), ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_08740));
}

TEST(Loader, DevicesOfOneInstanceShareNoVerdict) {
    const Code code = assemble(compute_text(
        {.modes = "OpExecutionModeId %main LocalSizeId %one %one %one", .declarations = "%one = OpConstant %uint 1"}));
    TestDevice lax(DeviceSetup::bare(VK_API_VERSION_1_2).with(Feature::maintenance4));
    EXPECT_THAT(lax.check(code), IsSilent());

    const VkDeviceCreateInfo info = vku::InitStructHelper();
    VkDevice strict = VK_NULL_HANDLE;
    ASSERT_EQ(vkCreateDevice(lax.physical_device, &info, nullptr, &strict), VK_SUCCESS);
    const VkShaderModuleCreateInfo code_info = module_info(code);
    VkShaderModule module = VK_NULL_HANDLE;
    vkCreateShaderModule(strict, &code_info, nullptr, &module);
    EXPECT_THAT(lax.take(), ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_08737));
    vkDestroyDevice(strict, nullptr);
}

TEST(Loader, ThreadsValidateSideBySide) {
    constexpr int kThreads = 8;
    constexpr int kShaders = 50;
    TestDevice device;
    std::vector<Code> codes;
    for (int index = 0; index < kShaders; ++index) {
        const std::string body = index == 0 ? "%bad = OpFNegate %uint %n" : "";
        codes.push_back(
            assemble(compute_text({.declarations = "%n = OpConstant %uint " + std::to_string(index), .body = body})));
    }
    {
        std::vector<std::jthread> threads(kThreads);
        for (std::jthread& thread : threads) {
            thread = std::jthread([&] {
                for (const Code& code : codes) {
                    device.module(code);
                }
            });
        }
    }
    EXPECT_THAT(device.take(), Reports(std::vector(kThreads, error(vuid::VkShaderModuleCreateInfo_pCode_08736))));
}

TEST(Loader, WorksAboveAndBelowTheKhronosLayerWithTheSameIdNumbers) {
    if (!has_khronos_layer() || !has_lavapipe()) {
        GTEST_SKIP() << "This needs the Khronos layer and lavapipe.";
    }
    for (const auto& layers : {std::vector{kLayerName, kKhronosLayer}, std::vector{kKhronosLayer, kLayerName}}) {
        TestDevice device(DeviceSetup::bare(VK_API_VERSION_1_3).on(Driver::Lavapipe).with_layers(layers));
        EXPECT_THAT(ComputePipeline(device).check(), IsSilent());
        const Messages messages = device.check(assemble(compute_text({.capabilities = "OpCapability Float64"})));
        ASSERT_THAT(messages, Reports(std::vector(2, error(vuid::VkShaderModuleCreateInfo_pCode_08740))));
        EXPECT_EQ(messages[0].id_number, messages[1].id_number);
    }
}

}  // namespace
}  // namespace shadervet::test
