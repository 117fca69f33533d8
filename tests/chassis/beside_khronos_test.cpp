// What docs/enabling.md says of the Khronos layer's settings.
#include "settings/settings.h"
#include "support/pipelines.h"

namespace shadervet::test {
namespace {

const std::set<std::string> kFaultsOfTheDispatches = {"VUID-vkCmdDispatch-None-08114", "VUID-vkCmdDispatch-None-08600",
                                                      "VUID-vkCmdDispatch-None-08601"};

VkDescriptorSet unwritten_set(TestDevice& device, VkDescriptorSetLayout layout) {
    const VkDescriptorPoolSize size{VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1};
    VkDescriptorPoolCreateInfo pool = vku::InitStructHelper();
    pool.maxSets = pool.poolSizeCount = 1;
    pool.pPoolSizes = &size;
    VkDescriptorSetAllocateInfo allocation = vku::InitStructHelper();
    allocation.descriptorPool = device.own(device.vk.CreateDescriptorPool, device.vk.DestroyDescriptorPool, pool);
    allocation.descriptorSetCount = 1;
    allocation.pSetLayouts = &layout;
    VkDescriptorSet set = VK_NULL_HANDLE;
    EXPECT_EQ(vkAllocateDescriptorSets(device.handle, &allocation, &set), VK_SUCCESS);
    return set;
}

// Dispatches with no set bound, and then with one that was never written. The push constant is never set.
std::set<std::string> ids_of_faulty_dispatches() {
    TestDevice device(
        DeviceSetup::bare(VK_API_VERSION_1_1).on(Driver::Lavapipe).with_layers({kLayerName, kKhronosLayer}));
    ComputePipeline compute(device, glsl(VK_SHADER_STAGE_COMPUTE_BIT, R"(#version 450
        layout(binding = 0) buffer Output { uint value; };
        layout(push_constant) uniform Input { uint given; };
        void main() { value = given; })",
                                         {.vulkan = VK_API_VERSION_1_1}));
    VkDescriptorSetLayout layout =
        set_layout(device, {{0, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1, VK_SHADER_STAGE_COMPUTE_BIT}});
    compute.info.layout = layout_of(device, {layout}, {{VK_SHADER_STAGE_COMPUTE_BIT, 0, 4}});
    VkPipeline pipeline = VK_NULL_HANDLE;
    EXPECT_EQ(vkCreateComputePipelines(device.handle, VK_NULL_HANDLE, 1, &compute.info, nullptr, &pipeline),
              VK_SUCCESS);
    device.adopt(pipeline, device.vk.DestroyPipeline);
    VkDescriptorSet set = unwritten_set(device, layout);

    // The commands are never submitted.
    VkCommandBufferAllocateInfo allocation = vku::InitStructHelper();
    allocation.commandPool = device.own(device.vk.CreateCommandPool, device.vk.DestroyCommandPool,
                                        vku::InitStruct<VkCommandPoolCreateInfo>());
    allocation.commandBufferCount = 1;
    VkCommandBuffer commands = VK_NULL_HANDLE;
    EXPECT_EQ(vkAllocateCommandBuffers(device.handle, &allocation, &commands), VK_SUCCESS);
    const VkCommandBufferBeginInfo begin = vku::InitStructHelper();
    vkBeginCommandBuffer(commands, &begin);
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_COMPUTE, pipeline);
    EXPECT_THAT(device.take(), IsSilent());
    vkCmdDispatch(commands, 1, 1, 1);
    vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_COMPUTE, compute.info.layout, 0, 1, &set, 0, nullptr);
    vkCmdDispatch(commands, 1, 1, 1);

    std::set<std::string> ids;
    for (const Heard& message : device.take()) {
        ids.insert(message.id);
    }
    return ids;
}

class BesideKhronos : public testing::Test {
  protected:
    void SetUp() override {
        if (!has_khronos_layer() || !has_lavapipe()) {
            GTEST_SKIP() << "This needs the Khronos layer and lavapipe.";
        }
    }
};

TEST_F(BesideKhronos, ByDefaultItChecksDescriptorsAndPushConstants) {
    EXPECT_EQ(ids_of_faulty_dispatches(), kFaultsOfTheDispatches);
}

TEST_F(BesideKhronos, WithoutItsSpirvValidatorItStillDoes) {
    const ScopedVariable setting("VK_KHRONOS_VALIDATION_DEBUG_DISABLE_SPIRV_VAL", "true");
    EXPECT_EQ(ids_of_faulty_dispatches(), kFaultsOfTheDispatches);
}

TEST_F(BesideKhronos, WithoutItsShaderChecksItDoesNot) {
    const ScopedVariable setting("VK_KHRONOS_VALIDATION_CHECK_SHADERS", "false");
    EXPECT_THAT(ids_of_faulty_dispatches(), testing::IsEmpty());
}

TEST_F(BesideKhronos, WithoutItsSpirvValidatorInvalidCodeIsReportedOnce) {
    const Code invalid =
        assemble(compute_text({.declarations = "%n = OpConstant %uint 1", .body = "%bad = OpFNegate %uint %n"}));
    const DeviceSetup setup = DeviceSetup::bare().with_layers({kLayerName, kKhronosLayer});
    EXPECT_THAT(TestDevice(setup).check(invalid), testing::SizeIs(2));
    const ScopedVariable setting("VK_KHRONOS_VALIDATION_DEBUG_DISABLE_SPIRV_VAL", "true");
    EXPECT_THAT(TestDevice(setup).check(invalid), ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_08736));
}

}  // namespace
}  // namespace shadervet::test
