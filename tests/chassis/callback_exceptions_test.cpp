#include <thread>

#include "findings/own_ids.h"
#include "settings/settings.h"
#include "support/pipelines.h"

namespace shadervet::test {
namespace {

VkDebugUtilsMessengerCreateInfoEXT throwing_messenger_info() {
    VkDebugUtilsMessengerCreateInfoEXT info = deaf_messenger_info();
    info.messageSeverity |=
        VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_SEVERITY_INFO_BIT_EXT;
    // The type is one that the layer's own code throws too.
    info.pfnUserCallback = [](auto, auto, const auto* data, auto) -> VkBool32 {
        throw std::runtime_error(data->pMessageIdName);
    };
    return info;
}

auto throws_for(MessageId id) { return testing::ThrowsMessage<std::runtime_error>(testing::StrEq(id.name)); }

TEST(CallbackException, ReachesTheCallerAndTheLayerGoesOn) {
    const std::filesystem::path log = scratch_folder() / "thrown.log";
    TestDevice device(
        DeviceSetup::everything().with_setting("debug_action", "log_msg").with_setting("log_filename", log));
    {
        const Messenger thrower(device.instance, throwing_messenger_info());
        for (int round = 0; round < 2; ++round) {
            EXPECT_THAT([&] { device.module(kNotSpirv); }, throws_for(kNotSpirvId));
            EXPECT_THAT(device.take(), ReportsOnly(kNotSpirvId));
        }
        EXPECT_EQ(std::uncaught_exceptions(), 0);
        EXPECT_EQ(TestDevice::received("vkCreateShaderModule"), 0);
        EXPECT_THAT(read_file(log), testing::HasSubstr(kNotSpirvId.name));
        EXPECT_THAT(ComputePipeline(device).check(), IsSilent());
    }
    std::thread([&] { EXPECT_THAT(device.check(kNotSpirv), ReportsOnly(kNotSpirvId)); }).join();
}

TEST(CallbackException, OutlivesTheInstanceThatItUnwinds) {
    struct FailedAssertion {};
    const auto run = [] {
        TestDevice device;
        VkDebugUtilsMessengerCreateInfoEXT info = deaf_messenger_info();
        info.pfnUserCallback = [](auto...) -> VkBool32 { throw FailedAssertion(); };
        const Messenger thrower(device.instance, info);
        device.module(kNotSpirv);
    };
    EXPECT_THROW(run(), FailedAssertion);
    EXPECT_EQ(std::uncaught_exceptions(), 0);
}

TEST(CallbackException, AnObjectThatWasNotDestroyedStaysLive) {
    TestDevice device;
    VkShaderModule module = device.module(empty_compute());
    const Messenger thrower(device.instance, throwing_messenger_info());
    const VkAllocationCallbacks allocator = malloc_callbacks();
    EXPECT_THROW(device.vk.DestroyShaderModule(device.handle, module, &allocator), std::runtime_error);
    device.take();
    ComputePipeline pipeline(device);
    pipeline.info.stage.module = module;
    EXPECT_THAT(pipeline.check(), IsSilent());
}

TEST(CallbackException, WhatTheDriverMadeBeforeItIsRemembered) {
    TestDevice device;
    const std::vector infos(2, ComputePipeline(device).info);
    const Messenger thrower(device.instance, throwing_messenger_info());
    test_driver().on_call = [&](const ReceivedCall& call) {
        return call.info == infos.data() ? VK_ERROR_UNKNOWN : VK_SUCCESS;
    };
    std::array<VkPipeline, 2> made{};
    EXPECT_THAT(
        [&] { device.vk.CreateComputePipelines(device.handle, VK_NULL_HANDLE, 2, infos.data(), nullptr, made.data()); },
        throws_for(own_id::kDriverRefusal));
    test_driver().on_call = nullptr;
    device.take();
    ASSERT_NE(made[1], VK_NULL_HANDLE);
    device.vk.DestroyPipeline(device.handle, made[1], nullptr);
    EXPECT_THAT(device.take(), IsSilent());
}

TEST(CallbackException, FromALayerBelowPassesThrough) {
    if (!has_khronos_layer()) {
        GTEST_SKIP() << "This needs the Khronos layer.";
    }
    const TestDevice device(DeviceSetup::bare().with_layers({kLayerName, kKhronosLayer}));
    const Messenger thrower(device.instance, throwing_messenger_info());
    VkSamplerCreateInfo info = vku::InitStructHelper();
    info.minLod = 2;
    VkSampler sampler = VK_NULL_HANDLE;
    EXPECT_THAT([&] { device.vk.CreateSampler(device.handle, &info, nullptr, &sampler); },
                throws_for(MessageId{"VUID-VkSamplerCreateInfo-maxLod-01973"}));
}

[[noreturn]] void exit_with_whether_instance_creation_throws() {
    const VkDebugUtilsMessengerCreateInfoEXT messenger = throwing_messenger_info();
    const VkInstanceCreateInfo info{.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                    .pNext = &messenger,
                                    .enabledLayerCount = 1,
                                    .ppEnabledLayerNames = &kLayerName};
    VkInstance instance = VK_NULL_HANDLE;
    std::_Exit(testing::Value([&] { vkCreateInstance(&info, nullptr, &instance); }, throws_for(own_id::kActive)) ? 0
                                                                                                                 : 1);
}

// In a process of its own, because the loader is C and keeps its lock.
TEST(CallbackException, LeavesInstanceCreationToo) {
    select_driver(Driver::Test);
    EXPECT_EXIT(exit_with_whether_instance_creation_throws(), testing::ExitedWithCode(0), "");
}

}  // namespace
}  // namespace shadervet::test
