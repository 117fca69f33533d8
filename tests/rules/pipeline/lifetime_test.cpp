#include "support/any_pipeline.h"

namespace shadervet::test {
namespace {

constexpr MessageId kNotLive = vuid::vkDestroyPipeline_pipeline_parameter;
const auto kStale = std::bit_cast<VkPipeline>(uint64_t{0xBAD});

Messages destroy(TestDevice& device, VkPipeline pipeline, const VkAllocationCallbacks* allocator = nullptr) {
    device.vk.DestroyPipeline(device.handle, pipeline, allocator);
    return device.take();
}

// The driver fails the second of three pipelines. The elements start out stale.
std::array<VkPipeline, 3> fail_second(AnyPipeline& pipeline, VkResult failure) {
    test_driver().on_call = [failure, count = 0](const ReceivedCall&) mutable {
        return ++count == 2 ? failure : VK_SUCCESS;
    };
    std::array handles = {kStale, kStale, kStale};
    EXPECT_EQ(create_batch({&pipeline, &pipeline, &pipeline}, handles.data()), failure);
    return handles;
}

TEST(PipelineLifetime, APipelineIsDestroyedOnceAndByItsOwnDevice) {
    TestDevice other;
    TestDevice device;
    EXPECT_THAT(destroy(device, VK_NULL_HANDLE), IsSilent());
    for (const Kind kind : kAllKinds) {
        VkPipeline pipeline = AnyPipeline(device, kind).create();
        EXPECT_THAT(destroy(other, pipeline), ReportsOnly(vuid::vkDestroyPipeline_pipeline_parent));
        EXPECT_THAT(destroy(device, pipeline), IsSilent());
        EXPECT_THAT(destroy(device, pipeline), ReportsOnly(kNotLive, "pipeline"));
    }
}

TEST(PipelineLifetime, AnUnknownExtensionMayHaveMadeIt) {
    TestDevice device(
        DeviceSetup::bare().with_hardware([](Hardware& hardware) { hardware.newer_extensions = {"VK_EXT_newer"}; }));
    EXPECT_THAT(destroy(device, kStale), IsSilent());
}

TEST(PipelineLifetime, AllocatorsMatch) {
    TestDevice device;
    const VkAllocationCallbacks callbacks = malloc_callbacks();
    AnyPipeline pipeline(device, Kind::Compute);
    const auto made_with = [&](const VkAllocationCallbacks* allocator) {
        VkPipeline handle = VK_NULL_HANDLE;
        create_batch({&pipeline}, &handle, {.allocator = allocator});
        return handle;
    };
    EXPECT_THAT(destroy(device, made_with(&callbacks), &callbacks), IsSilent());
    EXPECT_THAT(destroy(device, made_with(&callbacks)), ReportsOnly(vuid::vkDestroyPipeline_pipeline_00766));
    EXPECT_THAT(destroy(device, made_with(nullptr), &callbacks), ReportsOnly(vuid::vkDestroyPipeline_pipeline_00767));
}

TEST(PipelineLifetime, EqualHandlesAreCounted) {
    TestDevice device;
    AnyPipeline pipeline(device, Kind::Compute);
    test_driver().gives_equal_handles = true;
    std::array<VkPipeline, 2> handles{};
    create_batch({&pipeline, &pipeline}, handles.data());
    ASSERT_EQ(handles[0], handles[1]);
    EXPECT_THAT(destroy(device, handles[0]), IsSilent());
    EXPECT_THAT(destroy(device, handles[0]), IsSilent());
    EXPECT_THAT(destroy(device, handles[0]), ReportsOnly(kNotLive));
}

TEST(PipelineLifetime, ABatchCanPartlySucceed) {
    TestDevice device;
    for (const Kind kind : kAllKinds) {
        AnyPipeline pipeline(device, kind);
        for (const VkResult failure : {VK_ERROR_OUT_OF_DEVICE_MEMORY, VK_PIPELINE_COMPILE_REQUIRED}) {
            const auto handles = fail_second(pipeline, failure);
            EXPECT_EQ(handles[1], VK_NULL_HANDLE);
            EXPECT_THAT(destroy(device, handles[0]), IsSilent());
            EXPECT_THAT(destroy(device, handles[2]), IsSilent());
        }
    }
}

TEST(PipelineLifetime, ElementsThatWereLeftUnwrittenAreNotRemembered) {
    TestDevice device;
    AnyPipeline pipeline(device, Kind::Compute);
    EXPECT_THAT(destroy(device, fail_second(pipeline, VK_ERROR_VALIDATION_FAILED_EXT)[1]),
                ReportsOnly(kNotLive, "", "0xbad"));

    pipeline.flags = VK_PIPELINE_CREATE_EARLY_RETURN_ON_FAILURE_BIT;
    const auto handles = fail_second(pipeline, VK_PIPELINE_COMPILE_REQUIRED);
    EXPECT_THAT(destroy(device, handles[0]), IsSilent());
    EXPECT_THAT(destroy(device, handles[2]), ReportsOnly(kNotLive, "", "0xbad"));
}

TEST(PipelineLifetime, ARefusedBatchGivesNullHandles) {
    TestDevice device;
    AnyPipeline valid(device, Kind::Compute);
    AnyPipeline faulty(device, Kind::Compute);
    faulty.flags = VK_PIPELINE_CREATE_DERIVATIVE_BIT;
    device.callback_answer = VK_TRUE;
    std::array handles = {kStale, kStale};
    EXPECT_EQ(create_batch({&valid, &faulty}, handles.data()), VK_ERROR_VALIDATION_FAILED_EXT);
    EXPECT_THAT(device.take(),
                ReportsOnly(vuid::VkComputePipelineCreateInfo_flags_07984, "pCreateInfos[1].basePipelineHandle"));
    EXPECT_THAT(handles, testing::Each(VkPipeline{}));
    EXPECT_EQ(TestDevice::received("vkCreateComputePipelines"), 0);
}

TEST(PipelineLifetime, ExecutionGraphsAreKnown) {
    TestDevice device;
    const VkExecutionGraphPipelineCreateInfoAMDX info = vku::InitStructHelper();
    VkPipeline pipeline = VK_NULL_HANDLE;
    device.vk.CreateExecutionGraphPipelinesAMDX(device.handle, VK_NULL_HANDLE, 1, &info, nullptr, &pipeline);
    EXPECT_THAT(destroy(device, pipeline), IsSilent());
    EXPECT_THAT(destroy(device, pipeline), ReportsOnly(kNotLive));
}

#ifdef VK_ARM_data_graph
TEST(PipelineLifetime, DataGraphsAreKnownWhetherDeferredOrNot) {
    TestDevice device;
    const VkDataGraphPipelineCreateInfoARM info = vku::InitStructHelper();
    VkDeferredOperationKHR deferred = VK_NULL_HANDLE;
    device.vk.CreateDeferredOperationKHR(device.handle, nullptr, &deferred);
    device.adopt(deferred, device.vk.DestroyDeferredOperationKHR);
    for (VkDeferredOperationKHR operation : {VkDeferredOperationKHR{}, deferred}) {
        VkPipeline pipeline = VK_NULL_HANDLE;
        device.vk.CreateDataGraphPipelinesARM(device.handle, operation, VK_NULL_HANDLE, 1, &info, nullptr, &pipeline);
        device.vk.DeferredOperationJoinKHR(device.handle, deferred);
        EXPECT_THAT(destroy(device, pipeline), IsSilent());
        EXPECT_THAT(destroy(device, pipeline), ReportsOnly(kNotLive));
    }
}
#endif

}  // namespace
}  // namespace shadervet::test
