#include "findings/own_ids.h"
#include "support/pipelines.h"

namespace shadervet::test {
namespace {

class Module : public testing::Test {
  protected:
    VkShaderModule create(const VkAllocationCallbacks* allocator = nullptr) {
        VkShaderModule module = VK_NULL_HANDLE;
        device.vk.CreateShaderModule(device.handle, &info, allocator, &module);
        return module;
    }

    Messages destroy(VkShaderModule module, const VkAllocationCallbacks* allocator = nullptr) {
        device.vk.DestroyShaderModule(device.handle, module, allocator);
        return device.take();
    }

    TestDevice device;
    VkShaderModuleCreateInfo info = module_info(empty_compute());
    VkAllocationCallbacks callbacks = malloc_callbacks();
};

TEST_F(Module, PointersAreNotNull) {
    VkShaderModule module = VK_NULL_HANDLE;
    device.callback_answer = VK_TRUE;
    device.vk.CreateShaderModule(device.handle, nullptr, nullptr, &module);
    EXPECT_THAT(device.take(), ReportsOnly(vuid::vkCreateShaderModule_pCreateInfo_parameter, "pCreateInfo"));
    device.vk.CreateShaderModule(device.handle, &info, nullptr, nullptr);
    EXPECT_THAT(device.take(), ReportsOnly(vuid::vkCreateShaderModule_pShaderModule_parameter, "pShaderModule"));
    EXPECT_THAT(device.check(info), IsSilent());
    info.pCode = nullptr;
    EXPECT_THAT(device.check(info), ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_parameter, "pCode"));
}

TEST_F(Module, TypeAndFlagsAreReportedTogether) {
    info.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO;
    info.flags = 1;
    EXPECT_THAT(device.check(info), Reports({error(vuid::VkShaderModuleCreateInfo_sType_sType, "pCreateInfo->sType"),
                                             error(vuid::VkShaderModuleCreateInfo_flags_zerobitmask, "flags")}));
}

TEST_F(Module, ChainHoldsOnlyWhatExtendsIt) {
    VkApplicationInfo foreign = vku::InitStructHelper();
    chain(info, foreign);
    EXPECT_THAT(device.check(info), ReportsOnly(vuid::vkCreateShaderModule_pCreateInfo_06904, "pNext"));
}

TEST_F(Module, ANewerStructReachesTheDriverWithOneWarning) {
    VkBaseInStructure newer{static_cast<VkStructureType>(1999999000)};
    info.pNext = &newer;
    EXPECT_THAT(device.check(info), WarnsOnly(own_id::kUnknownStruct, "pNext", "1999999000"));
    EXPECT_EQ(test_driver().received.back().info, &info);
    EXPECT_EQ(test_driver().received.back().chain, std::vector{newer.sType});
}

TEST_F(Module, AChainThatLoopsIsRefused) {
    VkBaseInStructure loop{VK_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT, &loop};
    info.pNext = &loop;
    EXPECT_EQ(create(), VK_NULL_HANDLE);
    EXPECT_THAT(device.take(), ReportsOnly(own_id::kEndlessChain, "pNext"));
    EXPECT_EQ(TestDevice::received("vkCreateShaderModule"), 0);
}

TEST_F(Module, AllocatorMatchesThatOfCreation) {
    EXPECT_THAT(destroy(create(&callbacks), &callbacks), IsSilent());
    EXPECT_THAT(destroy(create()), IsSilent());
    EXPECT_THAT(destroy(create(&callbacks)), ReportsOnly(vuid::vkDestroyShaderModule_shaderModule_01092, "pAllocator"));
    EXPECT_THAT(destroy(create(), &callbacks), ReportsOnly(vuid::vkDestroyShaderModule_shaderModule_01093));
}

TEST_F(Module, AllocatorIsComplete) {
    callbacks.pfnInternalFree = [](auto...) {};
    callbacks.pfnInternalAllocation = [](auto...) {};
    EXPECT_THAT(destroy(VK_NULL_HANDLE, &callbacks), IsSilent());
    callbacks = {.pfnInternalFree = callbacks.pfnInternalFree};
    EXPECT_THAT(destroy(VK_NULL_HANDLE, &callbacks),
                Reports({error(vuid::VkAllocationCallbacks_pfnAllocation_00632, "pAllocator->pfnAllocation"),
                         error(vuid::VkAllocationCallbacks_pfnReallocation_00633),
                         error(vuid::VkAllocationCallbacks_pfnFree_00634),
                         error(vuid::VkAllocationCallbacks_pfnInternalAllocation_00635)}));
}

TEST_F(Module, IsDestroyedOnceAndOnItsOwnDevice) {
    VkShaderModule module = create();
    EXPECT_THAT(destroy(module), IsSilent());
    EXPECT_THAT(destroy(module), ReportsOnly(vuid::vkDestroyShaderModule_shaderModule_parameter, "shaderModule"));
    TestDevice other;
    EXPECT_THAT(destroy(other.module(empty_compute())), ReportsOnly(vuid::vkDestroyShaderModule_shaderModule_parent));
}

TEST_F(Module, EqualHandlesAreCountedAndConflictsAreQuiet) {
    test_driver().gives_equal_handles = true;
    VkShaderModule first = create();
    const Code other = assemble(replaced(compute_text(), "\"main\"", "\"other\""));
    info = module_info(other);
    ASSERT_EQ(create(&callbacks), first);

    ComputePipeline pipeline(device);
    pipeline.info.stage.pName = "other";
    EXPECT_THAT(pipeline.check(), IsSilent());
    EXPECT_THAT(destroy(first, &callbacks), IsSilent());
    EXPECT_THAT(destroy(first), IsSilent());
}

TEST_F(Module, OneThatTheDriverFailsIsNotRemembered) {
    test_driver().on_call = [](const ReceivedCall&) { return VK_ERROR_OUT_OF_DEVICE_MEMORY; };
    VkShaderModule module = VK_NULL_HANDLE;
    EXPECT_EQ(device.vk.CreateShaderModule(device.handle, &info, nullptr, &module), VK_ERROR_OUT_OF_DEVICE_MEMORY);
    EXPECT_THAT(destroy(std::bit_cast<VkShaderModule>(test_driver().last_handle.load())),
                ReportsOnly(vuid::vkDestroyShaderModule_shaderModule_parameter));
}

}  // namespace
}  // namespace shadervet::test
