#include "chassis/limits/confined.h"
#include "findings/own_ids.h"
#include "support/pipelines.h"

namespace shadervet::test {
namespace {

std::vector<VkBaseInStructure> chain_of(size_t length) {
    std::vector<VkBaseInStructure> links(length, {VK_STRUCTURE_TYPE_PIPELINE_ROBUSTNESS_CREATE_INFO});
    for (size_t index = 0; index + 1 < length; ++index) {
        links[index].pNext = &links[index + 1];
    }
    return links;
}

TEST(ChainLimit, ALoopOfAnyShapeIsRefused) {
    TestDevice device;
    for (const auto& [length, back_to] : {std::pair(1, 0), {2, 0}, {2, 1}, {5, 2}, {5000, 0}, {5000, 4999}}) {
        std::vector<VkBaseInStructure> links = chain_of(length);
        links.back().pNext = &links[back_to];
        VkShaderModuleCreateInfo info = module_info(empty_compute());
        info.pNext = links.data();
        VkShaderModule module = VK_NULL_HANDLE;
        run_confined([&] {
            EXPECT_EQ(device.vk.CreateShaderModule(device.handle, &info, nullptr, &module),
                      VK_ERROR_VALIDATION_FAILED_EXT);
        });
        EXPECT_THAT(device.take(), ReportsOnly(own_id::kEndlessChain, "pNext"));
    }
    EXPECT_EQ(TestDevice::received("vkCreateShaderModule"), 0);
}

TEST(ChainLimit, ALoopIsRefusedAlsoWhereTheObjectIsOnlyRemembered) {
    TestDevice device;
    std::vector<VkBaseInStructure> links = chain_of(1);
    const auto create = [&]<class Info, class Handle>(
                            VkResult (*command)(VkDevice, const Info*, const VkAllocationCallbacks*, Handle*)) {
        const auto info = vku::InitStruct<Info>(links.data());
        Handle handle = VK_NULL_HANDLE;
        links[0].pNext = nullptr;
        EXPECT_EQ(command(device.handle, &info, nullptr, &handle), VK_SUCCESS);
        EXPECT_THAT(device.take(), IsSilent());
        links[0].pNext = links.data();
        EXPECT_EQ(command(device.handle, &info, nullptr, &handle), VK_ERROR_VALIDATION_FAILED_EXT);
        EXPECT_EQ(handle, VK_NULL_HANDLE);
        EXPECT_THAT(device.take(), ReportsOnly(own_id::kEndlessChain));
    };
    create(device.vk.CreateSampler);
    create(device.vk.CreateDescriptorSetLayout);
    create(device.vk.CreateRenderPass);
    create(device.vk.CreateRenderPass2);
    create(device.vk.CreatePipelineCache);
}

TEST(ChainLimit, ALongChainIsForwardedWithAWarning) {
    const auto check_length = [](size_t length, const DeviceSetup& setup) {
        TestDevice device(setup);
        std::vector<VkPipelineRobustnessCreateInfo> links(length, vku::InitStruct<VkPipelineRobustnessCreateInfo>());
        ComputePipeline pipeline(device);
        for (VkPipelineRobustnessCreateInfo& link : links) {
            chain(pipeline.info, link);
        }
        Messages messages;
        run_confined([&] { messages = pipeline.check(); });
        EXPECT_EQ(TestDevice::received("vkCreateComputePipelines"), 1);
        return messages;
    };
    const Expected repeats = error(vuid::VkComputePipelineCreateInfo_sType_unique);
    EXPECT_THAT(check_length(1024, DeviceSetup::everything()), Reports({repeats}));
    EXPECT_THAT(check_length(100'000, DeviceSetup::everything()),
                Reports({repeats, warning(own_id::kLimit, "pNext", "max_chain_length is 1024")}));
    EXPECT_THAT(check_length(1025, DeviceSetup::everything().with_setting("max_chain_length", "1025")),
                Reports({repeats}));
}

}  // namespace
}  // namespace shadervet::test
