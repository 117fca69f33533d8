#include <shared_mutex>
#include <thread>

#include "support/messenger.h"
#include "support/tour.h"

namespace shadervet::test {
namespace {

constexpr uint32_t kThreads = 8;
constexpr uint32_t kRounds = 12;

std::shared_mutex device_list;

// Older loaders change their list of devices with no lock, while creating a device or naming an object reads it
// (Vulkan-Loader issue 2018). Only with those is the lock taken, since it would hide races from TSan.
template <class Lock>
Lock guard_loader() {
    uint32_t version = 0;
    vkEnumerateInstanceVersion(&version);
    return version < VK_MAKE_API_VERSION(0, 1, 4, 363) ? Lock(device_list) : Lock();
}

void use_own_device(const TestDevice& shared, const Code& code) {
    const auto lock = guard_loader<std::unique_lock<std::shared_mutex>>();
    const VkDeviceCreateInfo info = vku::InitStructHelper();
    VkDevice device = VK_NULL_HANDLE;
    ASSERT_EQ(vkCreateDevice(shared.physical_device, &info, nullptr, &device), VK_SUCCESS);
    const VkShaderModuleCreateInfo code_info = module_info(code);
    VkShaderModule module = VK_NULL_HANDLE;
    EXPECT_EQ(vkCreateShaderModule(device, &code_info, nullptr, &module), VK_SUCCESS);
    vkDestroyShaderModule(device, module, nullptr);
    vkDestroyDevice(device, nullptr);
}

void take_tour(TestDevice& device, uint32_t variant) {
    const auto lock = guard_loader<std::shared_lock<std::shared_mutex>>();
    for (const Tour::Step& step : Tour(device, variant).run()) {
        EXPECT_EQ(step.result, VK_SUCCESS) << step.command;
    }
}

// All threads fill one validation cache, and read it meanwhile.
void use_shared_cache(TestDevice& device, VkValidationCacheEXT cache, Code code, uint32_t variant) {
    code[2] = variant;
    VkShaderModuleValidationCacheCreateInfoEXT link = vku::InitStructHelper();
    link.validationCache = cache;
    VkShaderModuleCreateInfo info = module_info(code);
    chain(info, link);
    device.own(device.vk.CreateShaderModule, device.vk.DestroyShaderModule, info);
    std::array<char, 1024> data{};
    size_t size = data.size();
    EXPECT_GE(device.vk.GetValidationCacheDataEXT(device.handle, cache, &size, data.data()), VK_SUCCESS);
}

TEST(Threads, EightCreateAndDestroyEveryKindOfObject) {
    TestDevice device(Tour::setup().with_setting("shader_dump_folder", scratch_folder() / "dumps"));
    test_driver().records_calls = false;
    VkValidationCacheEXT cache = device.own(device.vk.CreateValidationCacheEXT, device.vk.DestroyValidationCacheEXT,
                                            vku::InitStruct<VkValidationCacheCreateInfoEXT>());
    const std::vector<VkComputePipelineCreateInfo> large_call(200, ComputePipeline(device).info);
    // The test's own compiler is not for threads, so this makes the shaders first.
    Tour(device, 0).run();
    const auto serve = [&](uint32_t thread) {
        for (uint32_t round = 0; round < kRounds; ++round) {
            const Messenger messenger(device.instance, deaf_messenger_info());
            // In every other round, all threads have the same code.
            const uint32_t variant = round % 2 == 0 ? round : 1000 * (thread + 1) + round;
            take_tour(device, variant);
            use_shared_cache(device, cache, empty_compute(), variant);
            use_own_device(device, empty_compute());
            std::vector<VkPipeline> pipelines(round % 4 == 0 ? large_call.size() : 1);
            device.vk.CreateComputePipelines(device.handle, VK_NULL_HANDLE, static_cast<uint32_t>(pipelines.size()),
                                             large_call.data(), nullptr, pipelines.data());
            for (VkPipeline pipeline : pipelines) {
                device.vk.DestroyPipeline(device.handle, pipeline, nullptr);
            }
        }
    };
    {
        std::vector<std::jthread> threads;
        for (uint32_t thread = 0; thread < kThreads; ++thread) {
            threads.emplace_back(serve, thread);
        }
    }
    std::vector<Expected> expected;
    for (uint32_t tour = 0; tour <= kThreads * kRounds; ++tour) {
        std::ranges::copy(Tour::faults(), std::back_inserter(expected));
    }
    EXPECT_THAT(device.take(), Reports(expected));
}

}  // namespace
}  // namespace shadervet::test
