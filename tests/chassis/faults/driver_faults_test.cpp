#include "chassis/faults/layer_heap.h"
#include "settings/settings.h"
#include "support/tour.h"

namespace shadervet::test {
namespace {

std::vector<Tour::Step> failures_in(std::vector<Tour::Step> steps) {
    std::erase_if(steps, [](const Tour::Step& step) { return step.result == VK_SUCCESS; });
    return steps;
}

// A tour that is cut short hears fewer of its faults, and must hear nothing else.
void expect_only_the_tours_faults(const Messages& messages) {
    for (const Heard& message : messages) {
        EXPECT_TRUE(std::ranges::any_of(Tour::faults(), [&](const Expected& one) { return message.id == one.id.name; }))
            << message;
    }
}

void expect_working(TestDevice& device, uint32_t variant) {
    EXPECT_THAT(failures_in(Tour(device, variant).run()), testing::IsEmpty());
    EXPECT_THAT(device.take(), Reports(Tour::faults()));
}

// Each element of a batch reaches the driver as a creation of its own, so this fails parts of batches too.
TEST(DriverFaults, EachCreationFailsInTurn) {
    TestDevice anchor(Tour::setup().with_setting("disk_cache", "false"));
    expect_working(anchor, 0);
    const LayerHeap heap;
    uint32_t turn = 0;
    for (std::string failed = "none"; !failed.empty(); ++turn) {
        {
            TestDevice device(Tour::setup());
            failed.clear();
            test_driver().on_call = [&, left = turn](const ReceivedCall& call) mutable {
                if (!call.command.starts_with("vkCreate") || left-- != 0) {
                    return VK_SUCCESS;
                }
                failed = call.command;
                return VK_ERROR_OUT_OF_DEVICE_MEMORY;
            };
            const std::vector<Tour::Step> failures = failures_in(Tour(device, turn + 1).run());
            test_driver().on_call = nullptr;
            ASSERT_EQ(failures.size(), failed.empty() ? 0 : 1) << failed;
            for (const Tour::Step& step : failures) {
                EXPECT_EQ(step.command, failed);
                EXPECT_EQ(step.result, VK_ERROR_OUT_OF_DEVICE_MEMORY);
            }
            expect_only_the_tours_faults(device.take());
            expect_working(device, turn + 1);
        }
        EXPECT_EQ(LayerHeap::live_blocks(), 0) << failed;
    }
    EXPECT_GE(turn, 18);
}

TEST(DriverFaults, AFailedInstanceOrDeviceGivesTheDriversResult) {
    TestDevice anchor(Tour::setup().with_setting("disk_cache", "false"));
    const LayerHeap heap;
    test_driver().on_call = [](const ReceivedCall&) { return VK_ERROR_OUT_OF_HOST_MEMORY; };
    const VkDeviceCreateInfo device_info = vku::InitStructHelper();
    VkDevice device = VK_NULL_HANDLE;
    EXPECT_EQ(vkCreateDevice(anchor.physical_device, &device_info, nullptr, &device), VK_ERROR_OUT_OF_HOST_MEMORY);
    const VkInstanceCreateInfo instance_info{
        .sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO, .enabledLayerCount = 1, .ppEnabledLayerNames = &kLayerName};
    VkInstance instance = VK_NULL_HANDLE;
    EXPECT_EQ(vkCreateInstance(&instance_info, nullptr, &instance), VK_ERROR_OUT_OF_HOST_MEMORY);
    test_driver().on_call = nullptr;
    EXPECT_EQ(LayerHeap::live_blocks(), 0);
    expect_working(anchor, 0);
}

TEST(DriverFaults, EqualHandlesForAllObjectsRaiseNoFalseAlarm) {
    TestDevice anchor(Tour::setup().with_setting("disk_cache", "false"));
    expect_working(anchor, 0);
    const LayerHeap heap;
    {
        TestDevice device(Tour::setup());
        test_driver().gives_equal_handles = true;
        EXPECT_THAT(failures_in(Tour(device, 1).run()), testing::IsEmpty());
        // The second module has the first one's handle, so the layer cannot tell whose constant is wrong.
        EXPECT_THAT(device.take(), ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_08736));
        test_driver().gives_equal_handles = false;
        expect_working(device, 2);
    }
    EXPECT_EQ(LayerHeap::live_blocks(), 0);
}

// The layer asks the application's allocator only for the contents of a validation cache.
TEST(AllocatorFaults, EachOfTheApplicationsAllocationsFailsInTurn) {
    struct Heap {
        size_t spared;
        bool has_failed = false;
        int live = 0;
    };
    VkAllocationCallbacks callbacks = malloc_callbacks();
    callbacks.pfnAllocation = [](void* data, size_t size, size_t, VkSystemAllocationScope) -> void* {
        Heap& heap = *static_cast<Heap*>(data);
        const bool fails = heap.spared-- == 0;
        heap.has_failed |= fails;
        heap.live += fails ? 0 : 1;
        return fails ? nullptr : std::malloc(size);
    };
    callbacks.pfnFree = [](void* data, void* block) {
        static_cast<Heap*>(data)->live -= block != nullptr ? 1 : 0;
        std::free(block);
    };
    TestDevice device(Tour::setup());
    std::set<std::string> failed_commands;
    for (uint32_t turn = 0;; ++turn) {
        Heap heap{turn};
        callbacks.pUserData = &heap;
        for (const Tour::Step& step : failures_in(Tour(device, turn, &callbacks).run())) {
            EXPECT_EQ(step.result, VK_ERROR_OUT_OF_HOST_MEMORY);
            failed_commands.insert(step.command);
        }
        EXPECT_THAT(device.take(), Reports(Tour::faults()));
        EXPECT_EQ(heap.live, 0);
        if (!heap.has_failed) {
            break;
        }
    }
    EXPECT_THAT(failed_commands, testing::ElementsAre("vkCreateValidationCacheEXT", "vkMergeValidationCachesEXT"));
}

}  // namespace
}  // namespace shadervet::test
