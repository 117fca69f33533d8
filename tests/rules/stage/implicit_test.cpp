// One case for each kind of implicit rule. The tables that apply them to every struct come from the registry.
#include "findings/own_ids.h"
#include "support/pipelines.h"

namespace shadervet::test {
namespace {

TEST(Implicit, ArraysHaveALengthAndElements) {
    TestDevice device;
    const ComputePipeline pipeline(device);
    VkPipeline handle = VK_NULL_HANDLE;
    device.vk.CreateComputePipelines(device.handle, VK_NULL_HANDLE, 0, &pipeline.info, nullptr, &handle);
    EXPECT_THAT(device.take(), ReportsOnly(vuid::vkCreateComputePipelines_createInfoCount_arraylength));
    device.vk.CreateComputePipelines(device.handle, VK_NULL_HANDLE, 1, nullptr, nullptr, nullptr);
    EXPECT_THAT(device.take(),
                Reports({error(vuid::vkCreateComputePipelines_pCreateInfos_parameter, "", "createInfoCount is 1"),
                         error(vuid::vkCreateComputePipelines_pPipelines_parameter)}));
}

TEST(Implicit, AnEmptyArrayMayBeNull) {
    TestDevice device;
    ComputePipeline pipeline(device);
    VkSpecializationInfo specialization{};
    pipeline.info.stage.pSpecializationInfo = &specialization;
    EXPECT_THAT(pipeline.check(), IsSilent());
    specialization = {.mapEntryCount = 1, .dataSize = 4};
    EXPECT_THAT(
        pipeline.check(),
        Reports({error(vuid::VkSpecializationInfo_pMapEntries_parameter, "stage.pSpecializationInfo->pMapEntries"),
                 error(vuid::VkSpecializationInfo_pData_parameter)}));
}

TEST(Implicit, ChainedStructsAreUniqueValidAndEnabled) {
    VkPipelineRobustnessCreateInfo first = vku::InitStructHelper();
    VkPipelineRobustnessCreateInfo second = first;
    const auto with_chain = [&](const DeviceSetup& setup) {
        TestDevice device(setup);
        ComputePipeline pipeline(device);
        pipeline.info.pNext = &first;
        return pipeline.check();
    };
    EXPECT_THAT(with_chain(DeviceSetup::bare()), IsSilent());
    EXPECT_THAT(with_chain(DeviceSetup::bare(VK_API_VERSION_1_3)),
                ReportsOnly(vuid::VkComputePipelineCreateInfo_pNext_pNext, "pNext", "VK_EXT_pipeline_robustness"));
    first.pNext = &second;
    EXPECT_THAT(with_chain(DeviceSetup::bare()), ReportsOnly(vuid::VkComputePipelineCreateInfo_sType_unique));
    second.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO;
    EXPECT_THAT(with_chain(DeviceSetup::bare()), ReportsOnly(vuid::VkComputePipelineCreateInfo_pNext_pNext));
    first.pNext = nullptr;
    first.images = VK_PIPELINE_ROBUSTNESS_IMAGE_BEHAVIOR_MAX_ENUM;
    EXPECT_THAT(with_chain(DeviceSetup::everything()),
                ReportsOnly(vuid::VkPipelineRobustnessCreateInfo_images_parameter,
                            "pNext<VkPipelineRobustnessCreateInfo>.images"));
}

TEST(Implicit, FlagsAreDefinedUnlessTheDeviceIsNewer) {
    const auto with_unknown_flag = [](const DeviceSetup& setup) {
        TestDevice device(setup);
        ComputePipeline pipeline(device);
        pipeline.info.stage.flags = 0x40000000;
        return pipeline.check();
    };
    EXPECT_THAT(with_unknown_flag(DeviceSetup::bare()),
                ReportsOnly(vuid::VkPipelineShaderStageCreateInfo_flags_parameter, "flags"));
    const auto newer = [](Hardware& hardware) { hardware.newer_extensions = {"VK_EXT_newer"}; };
    EXPECT_THAT(with_unknown_flag(DeviceSetup::bare().with_hardware(newer)), WarnsOnly(own_id::kUnknownValue, "flags"));
}

TEST(Implicit, ADestroyedModuleIsReportedUnlessBinariesReplaceIt) {
    TestDevice device;
    ComputePipeline pipeline(device);
    device.vk.DestroyShaderModule(device.handle, pipeline.info.stage.module, nullptr);
    EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::VkPipelineShaderStageCreateInfo_module_parameter, "module"));
    const auto binary = std::bit_cast<VkPipelineBinaryKHR>(uint64_t{1});
    VkPipelineBinaryInfoKHR binaries{VK_STRUCTURE_TYPE_PIPELINE_BINARY_INFO_KHR, nullptr, 1, &binary};
    chain(pipeline.info, binaries);
    EXPECT_THAT(pipeline.check(), IsSilent());
}

}  // namespace
}  // namespace shadervet::test
