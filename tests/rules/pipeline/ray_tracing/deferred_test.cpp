#include <thread>

#include "support/pipelines.h"

namespace shadervet::test {
namespace {

constexpr MessageId kNotLive = vuid::vkDestroyPipeline_pipeline_parameter;
const auto kStale = std::bit_cast<VkPipeline>(uint64_t{0xBAD});

class Deferred : public testing::Test {
  protected:
    static VkDeferredOperationKHR make_operation(TestDevice& owner) {
        VkDeferredOperationKHR made = VK_NULL_HANDLE;
        owner.vk.CreateDeferredOperationKHR(owner.handle, nullptr, &made);
        return owner.adopt(made, owner.vk.DestroyDeferredOperationKHR);
    }

    static void driver_answers(const std::string& command, VkResult result) {
        test_driver().on_call = [=](const ReceivedCall& call) { return call.command == command ? result : VK_SUCCESS; };
    }

    VkResult create(VkPipeline& output) {
        return device.vk.CreateRayTracingPipelinesKHR(device.handle, operation, VK_NULL_HANDLE, 1, &pipeline.finish(),
                                                      nullptr, &output);
    }

    VkResult join() const { return device.vk.DeferredOperationJoinKHR(device.handle, operation); }
    VkResult poll() const { return device.vk.GetDeferredOperationResultKHR(device.handle, operation); }

    Messages destroy(VkPipeline destroyed) {
        device.vk.DestroyPipeline(device.handle, destroyed, nullptr);
        return device.take();
    }

    void expect_recorded_once(VkPipeline made) {
        EXPECT_THAT(destroy(made), IsSilent());
        EXPECT_THAT(destroy(made), ReportsOnly(kNotLive));
    }

    TestDevice device;
    RayTracingPipeline pipeline{device};
    VkDeferredOperationKHR operation = make_operation(device);
    VkPipeline handle = kStale;
};

TEST_F(Deferred, IsValidatedUpFront) {
    pipeline.info.maxPipelineRayRecursionDepth = 1000;
    EXPECT_EQ(create(handle), VK_OPERATION_DEFERRED_KHR);
    EXPECT_THAT(device.take(), ReportsOnly(vuid::VkRayTracingPipelineCreateInfoKHR_maxPipelineRayRecursionDepth_03589));
    join();
    EXPECT_THAT(destroy(handle), IsSilent());
}

TEST_F(Deferred, OutputsAreNotReadBeforeCompletion) {
    create(handle);
    driver_answers("vkDeferredOperationJoinKHR", VK_THREAD_IDLE_KHR);
    EXPECT_EQ(join(), VK_THREAD_IDLE_KHR);
    EXPECT_EQ(poll(), VK_NOT_READY);
    EXPECT_THAT(destroy(handle), ReportsOnly(kNotLive, "", "0xbad"));
    test_driver().on_call = nullptr;
    EXPECT_EQ(join(), VK_SUCCESS);
    expect_recorded_once(handle);
}

TEST_F(Deferred, TheResultAloneShowsCompletion) {
    create(handle);
    driver_answers("vkDeferredOperationJoinKHR", VK_THREAD_DONE_KHR);
    EXPECT_EQ(join(), VK_THREAD_DONE_KHR);
    EXPECT_EQ(poll(), VK_SUCCESS);
    expect_recorded_once(handle);
}

TEST_F(Deferred, ManyThreadsRecordItOnce) {
    for (int round = 0; round < 20; ++round) {
        create(handle);
        std::vector<std::jthread> threads;
        for (int count = 0; count < 4; ++count) {
            threads.emplace_back([&] {
                join();
                poll();
            });
        }
        threads.clear();
        expect_recorded_once(handle);
    }
}

TEST_F(Deferred, TheDriverMayNotDefer) {
    driver_answers("defer", VK_OPERATION_NOT_DEFERRED_KHR);
    EXPECT_EQ(create(handle), VK_OPERATION_NOT_DEFERRED_KHR);
    expect_recorded_once(handle);
    join();
    EXPECT_THAT(destroy(handle), ReportsOnly(kNotLive));
}

TEST_F(Deferred, ItsDescriptionIsKept) {
    create(handle);
    join();
    RayTracingPipeline derived(device);
    derived.info.flags = VK_PIPELINE_CREATE_DERIVATIVE_BIT;
    derived.info.basePipelineHandle = device.adopt(handle, device.vk.DestroyPipeline);
    EXPECT_THAT(derived.check(), ReportsOnly(vuid::vkCreateRayTracingPipelinesKHR_flags_03416));
}

TEST_F(Deferred, AnOperationIsCompleteBeforeItIsUsedAgain) {
    create(handle);
    driver_answers("vkDeferredOperationJoinKHR", VK_THREAD_DONE_KHR);
    join();
    VkPipeline next = VK_NULL_HANDLE;
    create(next);
    expect_recorded_once(handle);
    create(next);
    EXPECT_THAT(device.take(),
                ReportsOnly(vuid::vkCreateRayTracingPipelinesKHR_deferredOperation_03678, "deferredOperation"));
}

TEST_F(Deferred, DoesNotReturnEarly) {
    pipeline.info.flags = VK_PIPELINE_CREATE_EARLY_RETURN_ON_FAILURE_BIT;
    EXPECT_THAT(pipeline.check(), IsSilent());
    create(handle);
    EXPECT_THAT(device.take(), ReportsOnly(vuid::vkCreateRayTracingPipelinesKHR_deferredOperation_03587, "flags"));
}

TEST_F(Deferred, TheOperationIsLiveAndOfThisDevice) {
    device.vk.DestroyDeferredOperationKHR(device.handle, operation, nullptr);
    create(handle);
    EXPECT_THAT(device.take(), ReportsOnly(vuid::vkCreateRayTracingPipelinesKHR_deferredOperation_parameter));
    TestDevice other;
    operation = make_operation(other);
    create(handle);
    EXPECT_THAT(device.take(), ReportsOnly(vuid::vkCreateRayTracingPipelinesKHR_deferredOperation_parent));
}

TEST(DeferredOnLavapipe, APipelineIsKnownAfterwards) {
    if (!has_lavapipe()) {
        GTEST_SKIP() << "This needs lavapipe.";
    }
    TestDevice device(DeviceSetup::bare(VK_API_VERSION_1_3)
                          .with(Feature::rayTracingPipeline)
                          .with(Feature::accelerationStructure)
                          .with(Extension::KHR_deferred_host_operations)
                          .on(Driver::Lavapipe));
    if (vkGetDeviceProcAddr(device.handle, "vkCreateRayTracingPipelinesKHR") == nullptr) {
        GTEST_SKIP() << "This lavapipe has no ray tracing.";
    }
    RayTracingPipeline pipeline(device);
    VkDeferredOperationKHR operation = VK_NULL_HANDLE;
    device.vk.CreateDeferredOperationKHR(device.handle, nullptr, &operation);
    VkPipeline handle = VK_NULL_HANDLE;
    device.vk.CreateRayTracingPipelinesKHR(device.handle, operation, VK_NULL_HANDLE, 1, &pipeline.finish(), nullptr,
                                           &handle);
    EXPECT_EQ(device.vk.DeferredOperationJoinKHR(device.handle, operation), VK_SUCCESS);
    EXPECT_NE(handle, VK_NULL_HANDLE);
    device.vk.DestroyDeferredOperationKHR(device.handle, operation, nullptr);
    device.vk.DestroyPipeline(device.handle, handle, nullptr);
    EXPECT_THAT(device.take(), IsSilent());
}

}  // namespace
}  // namespace shadervet::test
