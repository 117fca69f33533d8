#include <spirv-tools/libspirv.h>

#include "chassis/faults/layer_heap.h"
#include "findings/own_ids.h"
#include "settings/settings.h"
#include "spirv/validate/quick/quick_validator.h"
#include "support/messenger.h"
#include "support/tour.h"

namespace shadervet::test {
namespace {

// The parameter is how many allocations in a row fail.
class MemoryFaults : public testing::TestWithParam<size_t> {
  protected:
    void SetUp() override {
        if (kIsSanitized) {
            GTEST_SKIP() << "A sanitizer's malloc cannot be replaced.";
        }
        // This fills the statics, which stay.
        Tour(anchor, 0).run();
        anchor.take();
    }

    // An instance keeps a count for each ID that it has reported, which would look like a leak.
    TestDevice anchor{Tour::setup()
                          .with_setting("disk_cache", "false")
                          .with_setting("message_id_filter", own_id::kInternalFailure.name)};
};

// The validation cache is the layer's own object, so only its commands may fail.
void expect_forwarded(const std::vector<Tour::Step>& steps) {
    for (const Tour::Step& step : steps) {
        if (step.command.find("ValidationCache") == std::string::npos) {
            EXPECT_EQ(step.result, VK_SUCCESS) << step.command;
        } else {
            EXPECT_THAT(step.result, testing::AnyOf(VK_SUCCESS, VK_ERROR_OUT_OF_HOST_MEMORY)) << step.command;
        }
    }
}

// SPIRV-Tools leaks when an allocation fails, so this keeps away from it.
TEST_P(MemoryFaults, EachAllocationOfEachCommandFailsInTurn) {
    if (!spirv::quick::stands_in_for(spvSoftwareVersionString())) {
        GTEST_SKIP() << "With this SDK, all code goes to SPIRV-Tools.";
    }
    const LayerHeap heap;
    size_t own_failures = 0;
    uint32_t turn = 0;
    for (bool has_failed = true; has_failed && !HasFailure(); ++turn) {
        SCOPED_TRACE(turn);
        {
            TestDevice device(Tour::setup().with_setting("cache_folder", scratch_folder() / "faults"));
            LayerHeap::fail(turn, GetParam());
            const std::vector<Tour::Step> steps = Tour(device, 1).without_spirv_tools().run();
            has_failed = LayerHeap::stop_failing();
            expect_forwarded(steps);
            EXPECT_EQ(TestDevice::received("vkCreateComputePipelines"), 2);
            EXPECT_EQ(TestDevice::received("vkDestroyPipeline"), 6);

            Messages messages = device.take();
            const size_t own = std::erase_if(messages, [](const Heard& one) {
                return one.id == own_id::kInternalFailure.name && one.severity == Severity::Warning;
            });
            own_failures += own;
            if (own == 0 && GetParam() == 1) {
                EXPECT_THAT(messages, Reports(Tour::faults())) << "A fault was missed, and the layer did not say so.";
            }
            for (const Heard& message : messages) {
                EXPECT_THAT(message.id, testing::AnyOf(Tour::faults()[0].id.name, Tour::faults()[1].id.name))
                    << message;
            }
            Tour(device, 1).without_spirv_tools().run();
            EXPECT_THAT(device.take(), Reports(Tour::faults()));
        }
        std::filesystem::remove_all(scratch_folder() / "faults");
        EXPECT_EQ(LayerHeap::live_blocks(), 0);
    }
    EXPECT_GT(turn, 500);
    EXPECT_GT(own_failures, GetParam() == 1 ? 100 : 0);
}

TEST_P(MemoryFaults, AFailureInsideSpirvToolsCostsOnlyThatCall) {
    constexpr size_t kStep = 41;
    Code invalid =
        assemble(compute_text({.declarations = "%n = OpConstant %uint 1", .body = "%bad = OpFNegate %uint %n"}));
    TestDevice device(Tour::setup().with_setting("disk_cache", "false").with_setting("enable_message_limit", "false"));
    const LayerHeap heap;
    size_t turn = 0;
    for (bool has_failed = true; has_failed && !HasFailure(); turn += kStep) {
        SCOPED_TRACE(turn);
        ++invalid[2];  // Makes it a module that the layer has not seen.
        const size_t forwarded = TestDevice::received("vkCreateShaderModule");
        LayerHeap::fail(turn, GetParam());
        device.check(invalid);
        has_failed = LayerHeap::stop_failing();
        EXPECT_EQ(TestDevice::received("vkCreateShaderModule"), forwarded + 1);
        EXPECT_THAT(device.check(invalid), ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_08736));
    }
    EXPECT_GT(turn, 200);
}

TEST_P(MemoryFaults, AnInstanceADeviceOrAMessengerThatCannotBeMadeIsOutOfHostMemory) {
    const LayerHeap heap;
    const VkInstanceCreateInfo instance_info{
        .sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO, .enabledLayerCount = 1, .ppEnabledLayerNames = &kLayerName};
    const VkDeviceCreateInfo device_info = vku::InitStructHelper();
    // The list of callbacks keeps the room that this takes.
    EXPECT_EQ(Messenger(anchor.instance, deaf_messenger_info()).result, VK_SUCCESS);
    size_t failures = 0;
    for (size_t turn = 0, before = SIZE_MAX; before != failures; ++turn) {
        before = failures;
        const size_t live = LayerHeap::live_blocks();
        VkInstance instance = VK_NULL_HANDLE;
        VkDevice device = VK_NULL_HANDLE;
        LayerHeap::fail(turn, GetParam());
        const std::array results = {vkCreateInstance(&instance_info, nullptr, &instance),
                                    vkCreateDevice(anchor.physical_device, &device_info, nullptr, &device),
                                    Messenger(anchor.instance, deaf_messenger_info()).result};
        vkDestroyDevice(results[1] == VK_SUCCESS ? device : VK_NULL_HANDLE, nullptr);
        vkDestroyInstance(results[0] == VK_SUCCESS ? instance : VK_NULL_HANDLE, nullptr);
        failures += LayerHeap::stop_failing() ? 1 : 0;
        EXPECT_THAT(results, testing::Each(testing::AnyOf(VK_SUCCESS, VK_ERROR_OUT_OF_HOST_MEMORY))) << turn;
        ASSERT_EQ(LayerHeap::live_blocks(), live) << turn;
    }
    EXPECT_GT(failures, 50);
}

INSTANTIATE_TEST_SUITE_P(, MemoryFaults, testing::Values(1, 40));

}  // namespace
}  // namespace shadervet::test
