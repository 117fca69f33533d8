#include <bit>

#include "rules/shader_object/shaders.h"

namespace shadervet::test {
namespace {

using Handles = std::vector<VkShaderEXT>;

// What the application's array holds before a call.
VkShaderEXT stale_handle() { return std::bit_cast<VkShaderEXT>(uint64_t{0xDEAD}); }

VkShaderEXT create(TestDevice& device, const VkAllocationCallbacks* allocator = nullptr) {
    const VkShaderCreateInfoEXT info = plain(kCompute);
    VkShaderEXT shader = VK_NULL_HANDLE;
    device.vk.CreateShadersEXT(device.handle, 1, &info, allocator, &shader);
    return shader;
}

Messages destroy(TestDevice& device, VkShaderEXT shader, const VkAllocationCallbacks* allocator = nullptr) {
    device.vk.DestroyShaderEXT(device.handle, shader, allocator);
    return device.take();
}

TEST(ShaderCommands, NeedTheFeature) {
    TestDevice device(DeviceSetup::everything().without(Feature::shaderObject));
    VkShaderEXT shader = create(device);
    EXPECT_THAT(device.take(), ReportsOnly(vuid::vkCreateShadersEXT_None_08400, "", "shaderObject is not enabled"));
    EXPECT_THAT(destroy(device, shader), ReportsOnly(vuid::vkDestroyShaderEXT_None_08481));
    TestDevice enabled;
    EXPECT_THAT(destroy(enabled, create(enabled)), IsSilent());
}

TEST(ShaderCommands, NeedAQueueFamilyForTheStage) {
    const auto check_on = [](VkQueueFlags queues, const std::vector<VkShaderCreateInfoEXT>& infos) {
        TestDevice device(DeviceSetup::everything().with_hardware([&](Hardware& one) { one.queue_flags = queues; }));
        return check(device, infos);
    };
    EXPECT_THAT(check_on(VK_QUEUE_GRAPHICS_BIT, {plain(kVertex), plain(kMesh)}), IsSilent());
    EXPECT_THAT(check_on(VK_QUEUE_GRAPHICS_BIT, {plain(kVertex), plain(kCompute)}),
                ReportsOnly(vuid::vkCreateShadersEXT_stage_09670, "[1].stage"));
    EXPECT_THAT(check_on(VK_QUEUE_COMPUTE_BIT, {plain(kCompute)}), IsSilent());
    EXPECT_THAT(check_on(VK_QUEUE_COMPUTE_BIT, {plain(kCompute), plain(kMesh), plain(kFragment)}),
                ReportsOnly(vuid::vkCreateShadersEXT_stage_09671, "[1].stage"));
}

TEST(ShaderCommands, NeedTheirArrays) {
    TestDevice device;
    const VkShaderCreateInfoEXT info = plain(kCompute);
    VkShaderEXT shader = VK_NULL_HANDLE;
    device.vk.CreateShadersEXT(device.handle, 0, &info, nullptr, &shader);
    EXPECT_THAT(device.take(), ReportsOnly(vuid::vkCreateShadersEXT_createInfoCount_arraylength));
    device.vk.CreateShadersEXT(device.handle, 1, &info, nullptr, nullptr);
    EXPECT_THAT(device.take(), ReportsOnly(vuid::vkCreateShadersEXT_pShaders_parameter));
}

TEST(ShaderOutputs, AreAllNullWhenTheCallIsRefused) {
    TestDevice device;
    device.callback_answer = VK_TRUE;
    const std::array infos = {plain(kVertex), plain(kFragment, kNoTask), plain(kCompute)};
    Handles shaders(3, stale_handle());
    EXPECT_EQ(device.vk.CreateShadersEXT(device.handle, 3, infos.data(), nullptr, shaders.data()),
              VK_ERROR_VALIDATION_FAILED_EXT);
    EXPECT_THAT(device.take(), ReportsOnly(vuid::VkShaderCreateInfoEXT_flags_08414));
    EXPECT_EQ(shaders, Handles(3));
    EXPECT_EQ(TestDevice::received("vkCreateShadersEXT"), 0U);
}

TEST(ShaderOutputs, AreNullWhereTheDriverWritesNothing) {
    TestDevice device;
    Handles shaders(2, stale_handle());
    // With no create infos, the test driver leaves the array alone.
    device.vk.CreateShadersEXT(device.handle, 2, nullptr, nullptr, shaders.data());
    EXPECT_THAT(device.take(), ReportsOnly(vuid::vkCreateShadersEXT_pCreateInfos_parameter));
    EXPECT_EQ(shaders, Handles(2));
    EXPECT_THAT(destroy(device, stale_handle()), ReportsOnly(vuid::vkDestroyShaderEXT_shader_parameter));
}

TEST(ShaderOutputs, AreTrackedWhenPartOfABatchFails) {
    for (const VkResult failure : {VK_INCOMPATIBLE_SHADER_BINARY_EXT, VK_ERROR_OUT_OF_DEVICE_MEMORY}) {
        TestDevice device;
        const std::array infos = {plain(kVertex), as_binary(plain(kFragment)), plain(kCompute)};
        Handles shaders(3, stale_handle());
        test_driver().on_call = [&](const ReceivedCall& call) { return call.info == &infos[1] ? failure : VK_SUCCESS; };
        EXPECT_EQ(device.vk.CreateShadersEXT(device.handle, 3, infos.data(), nullptr, shaders.data()), failure);
        test_driver().on_call = nullptr;
        EXPECT_THAT(shaders,
                    testing::ElementsAre(testing::Ne(VkShaderEXT{}), VkShaderEXT{}, testing::Ne(VkShaderEXT{})));
        for (VkShaderEXT shader : shaders) {
            EXPECT_THAT(destroy(device, shader), IsSilent());
        }
        EXPECT_EQ(TestDevice::received("vkDestroyShaderEXT"), 3U);
    }
}

TEST(DestroyShader, TakesALiveShaderOfTheDevice) {
    TestDevice device;
    TestDevice other;
    VkShaderEXT shader = create(device);
    EXPECT_THAT(destroy(other, shader), ReportsOnly(vuid::vkDestroyShaderEXT_shader_parent, "shader"));
    EXPECT_THAT(destroy(device, shader), IsSilent());
    EXPECT_THAT(destroy(device, shader), ReportsOnly(vuid::vkDestroyShaderEXT_shader_parameter, "shader"));
}

TEST(DestroyShader, TakesCallbacksIfCreationDid) {
    TestDevice device;
    const VkAllocationCallbacks callbacks = malloc_callbacks();
    EXPECT_THAT(destroy(device, create(device, &callbacks), &callbacks), IsSilent());
    EXPECT_THAT(destroy(device, VK_NULL_HANDLE, &callbacks), IsSilent());
    EXPECT_THAT(destroy(device, create(device, &callbacks)), ReportsOnly(vuid::vkDestroyShaderEXT_pAllocator_08483));
    EXPECT_THAT(destroy(device, create(device), &callbacks), ReportsOnly(vuid::vkDestroyShaderEXT_pAllocator_08484));
}

}  // namespace
}  // namespace shadervet::test
