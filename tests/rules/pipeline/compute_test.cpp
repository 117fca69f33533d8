#include "support/any_pipeline.h"

namespace shadervet::test {
namespace {

using Buffer = VkComputePipelineIndirectBufferInfoNV;

constexpr VkPipelineCreateFlags kBindable = VK_PIPELINE_CREATE_INDIRECT_BINDABLE_BIT_NV;

Messages with_buffer(const DeviceSetup& setup, VkPipelineCreateFlags flags, VkDeviceAddress address = 256,
                     VkDeviceAddress replay = 0) {
    TestDevice device(setup);
    ComputePipeline pipeline(device);
    Buffer buffer{VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_INDIRECT_BUFFER_INFO_NV, nullptr, address, 256, replay};
    chain(pipeline.info, buffer);
    pipeline.info.flags = flags;
    return pipeline.check();
}

TEST(ComputePipeline, TheIndirectBufferNeedsItsFlagAndFeatures) {
    const DeviceSetup all = DeviceSetup::everything();
    EXPECT_THAT(with_buffer(all, kBindable, 256, 512), IsSilent());
    EXPECT_THAT(with_buffer(all, 0), ReportsOnly(vuid::VkComputePipelineIndirectBufferInfoNV_flags_09010));
    EXPECT_THAT(with_buffer(all, kBindable, 0),
                ReportsOnly(vuid::VkComputePipelineIndirectBufferInfoNV_deviceAddress_parameter));
    EXPECT_THAT(with_buffer(all.without(Feature::deviceGeneratedComputePipelines), kBindable),
                Reports({error(vuid::VkComputePipelineCreateInfo_flags_09007),
                         error(vuid::VkComputePipelineIndirectBufferInfoNV_deviceGeneratedComputePipelines_09009)}));
    const DeviceSetup no_replay = all.without(Feature::deviceGeneratedComputeCaptureReplay);
    EXPECT_THAT(with_buffer(no_replay, kBindable), IsSilent());
    EXPECT_THAT(with_buffer(no_replay, kBindable, 256, 512),
                ReportsOnly(vuid::VkComputePipelineIndirectBufferInfoNV_pipelineDeviceAddressCaptureReplay_09014));
}

TEST(ComputePipeline, AGraphNodeIsALibrary) {
    TestDevice device;
    const std::string text =
        compute_text({.capabilities = "OpCapability ShaderEnqueueAMDX\nOpExtension \"SPV_AMDX_shader_enqueue\""});
    ComputePipeline pipeline(device, assemble(text));
    EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::VkComputePipelineCreateInfo_flags_09178, "stage"));
    pipeline.info.flags = VK_PIPELINE_CREATE_LIBRARY_BIT_KHR;
    EXPECT_THAT(pipeline.check(), IsSilent());
}

TEST(ComputePipeline, SubpassShadingNamesASubpassWithThatBindPoint) {
    TestDevice device;
    const std::array<VkSubpassDescription, 2> subpasses = {
        {{.pipelineBindPoint = VK_PIPELINE_BIND_POINT_GRAPHICS},
         {.pipelineBindPoint = VK_PIPELINE_BIND_POINT_SUBPASS_SHADING_HUAWEI}}};
    const VkRenderPassCreateInfo pass{
        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO, .subpassCount = 2, .pSubpasses = subpasses.data()};
    VkSubpassShadingPipelineCreateInfoHUAWEI shading = vku::InitStructHelper();
    shading.renderPass = device.own(device.vk.CreateRenderPass, device.vk.DestroyRenderPass, pass);
    ComputePipeline pipeline(device);
    pipeline.info.stage.stage = VK_SHADER_STAGE_SUBPASS_SHADING_BIT_HUAWEI;
    chain(pipeline.info, shading);
    for (shading.subpass = 0; shading.subpass < 3; ++shading.subpass) {
        EXPECT_THAT(pipeline.check(),
                    shading.subpass == 1
                        ? IsSilent()
                        : ReportsOnly(vuid::VkSubpassShadingPipelineCreateInfoHUAWEI_subpass_04946, "subpass"));
    }
}

TEST(ComputePipeline, IndirectAddressesComeFromSuitableBuffers) {
    TestDevice device;
    const auto address_of = [&](VkBufferUsageFlags usage, VkMemoryAllocateFlags memory_flags) {
        const VkBufferCreateInfo info{.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, .size = 1024, .usage = usage};
        const VkBufferDeviceAddressInfo query{VK_STRUCTURE_TYPE_BUFFER_DEVICE_ADDRESS_INFO, nullptr,
                                              device.own(device.vk.CreateBuffer, device.vk.DestroyBuffer, info)};
        const VkMemoryAllocateFlagsInfo flags{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_FLAGS_INFO, nullptr, memory_flags};
        const VkMemoryAllocateInfo allocation{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, &flags, 1024};
        device.vk.BindBufferMemory(device.handle, query.buffer,
                                   device.own(device.vk.AllocateMemory, device.vk.FreeMemory, allocation), 0);
        return device.vk.GetBufferDeviceAddress(device.handle, &query);
    };
    const auto with = [&](VkDeviceAddress address, VkDeviceAddress replay) {
        ComputePipeline pipeline(device);
        Buffer buffer{VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_INDIRECT_BUFFER_INFO_NV, nullptr, address, 256, replay};
        chain(pipeline.info, buffer);
        pipeline.info.flags = kBindable;
        return pipeline.check();
    };
    const VkDeviceAddress good = address_of(VK_BUFFER_USAGE_TRANSFER_DST_BIT | VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT,
                                            VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_CAPTURE_REPLAY_BIT);
    const VkDeviceAddress bad = address_of(VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT, VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT);
    EXPECT_THAT(with(good, good), IsSilent());
    EXPECT_THAT(with(bad + 768, 0),
                ReportsOnly(vuid::VkComputePipelineIndirectBufferInfoNV_deviceAddress_09012, "deviceAddress"));
    EXPECT_THAT(with(bad + 1024, 0), IsSilent());
    EXPECT_THAT(with(good, bad),
                ReportsOnly(vuid::VkComputePipelineIndirectBufferInfoNV_pipelineDeviceAddressCaptureReplay_09015));
}

}  // namespace
}  // namespace shadervet::test
