#include <malloc.h>

#include "support/tour.h"

namespace shadervet::test {
namespace {

constexpr int64_t kFlat = 1024;  // In KiB. A leak of 16 bytes in each cycle, or of 2 KiB in each load, is more.

// The C library keeps pages that have been freed, until it is asked for them.
int64_t resident_memory() {
    malloc_trim(0);
    return static_cast<int64_t>(process_status("VmRSS"));
}

struct Footprint {
    int64_t resident = resident_memory();
    int64_t heap = static_cast<int64_t>((mallinfo2().uordblks + mallinfo2().hblkhd) / 1024);
    int64_t address_space = static_cast<int64_t>(process_status("VmSize"));
};

// Runs the first quarter of the cycles to fill the caches, and holds the rest to no growth.
void expect_flat(uint32_t cycles, const std::function<void(uint32_t)>& cycle) {
    std::optional<Footprint> before;
    for (uint32_t index = 0; index < cycles && !testing::Test::HasFailure(); ++index) {
        if (index == cycles / 4) {
            before.emplace();
        }
        cycle(index);
    }
    const Footprint after;
    ASSERT_TRUE(before);
    fmt::print("Growth in KiB: heap {}, resident {}, address space {}\n", after.heap - before->heap,
               after.resident - before->resident, after.address_space - before->address_space);
    EXPECT_LT(after.heap - before->heap, kFlat);
    // The C library's heap has holes, and grows in steps.
    EXPECT_LT(after.resident - before->resident, 2 * kFlat);
    EXPECT_LT(after.address_space - before->address_space, 2 * kFlat);
}

bool is_layer_loaded() { return read_file("/proc/self/maps").find("libVkLayer_shadervet") != std::string::npos; }

void start_workers(TestDevice& device) {
    EXPECT_THAT(check(device, std::vector(200, ComputePipeline(device).info)), IsSilent());
}

class Memory : public testing::Test {
  protected:
    void SetUp() override {
        if (kIsSanitized) {
            GTEST_SKIP() << "A sanitizer holds freed memory back.";
        }
        // The C library would map 64 MiB for another heap whenever more threads than before happen to overlap.
        mallopt(M_ARENA_MAX, 1);
    }
};

TEST_F(Memory, IsFlatOverAHundredThousandDistinctShaders) {
    TestDevice device;
    test_driver().records_calls = false;
    VkComputePipelineCreateInfo info = ComputePipeline(device).info;
    Code code = empty_compute();
    const VkShaderModuleCreateInfo code_info = module_info(code);
    expect_flat(100'000, [&](uint32_t index) {
        code[2] = index;
        VkPipeline pipeline = VK_NULL_HANDLE;
        device.vk.CreateShaderModule(device.handle, &code_info, nullptr, &info.stage.module);
        device.vk.CreateComputePipelines(device.handle, VK_NULL_HANDLE, 1, &info, nullptr, &pipeline);
        device.vk.DestroyShaderModule(device.handle, info.stage.module, nullptr);
        device.vk.DestroyPipeline(device.handle, pipeline, nullptr);
    });
    EXPECT_THAT(device.take(), IsSilent());
}

TEST_F(Memory, IsFlatOverAThousandLoadsOfTheLayer) {
    const DeviceSetup setup = Tour::setup().with(Extension::NV_glsl_shader).with_setting("disk_cache", "false");
    const Code text = code_of("#version 450\nvoid main() {}     ");
    expect_flat(1000, [&](uint32_t index) {
        {
            TestDevice device(setup);
            Tour(device, index).run();
            EXPECT_THAT(device.take(), Reports(Tour::faults()));
            // The compiler takes long to start.
            if (index % 25 == 0) {
                start_workers(device);
                EXPECT_THAT(ComputePipeline(device, text).check(), IsSilent());
            }
        }
        EXPECT_FALSE(is_layer_loaded());
    });
}

class Exit : public testing::Test {
  protected:
    void SetUp() override { GTEST_FLAG_SET(death_test_style, "threadsafe"); }

    // Reachable, so that the leak checker has nothing to say of the test itself.
    static TestDevice& undestroyed_device() {
        static auto* const kDevice = new TestDevice(Tour::setup());
        Tour(*kDevice, 0).run();
        start_workers(*kDevice);
        return *kDevice;
    }
};

TEST_F(Exit, IsCleanWithTheDeviceAndItsWorkersAlive) {
    EXPECT_EXIT((undestroyed_device(), std::exit(7)), testing::ExitedWithCode(7), "^$");
}

TEST_F(Exit, IsCleanAfterTheInstanceAloneIsDestroyed) {
    if (kIsSanitized) {
        GTEST_SKIP() << "The loader and the driver leak the device, as they are asked to.";
    }
    EXPECT_EXIT((vkDestroyInstance(undestroyed_device().instance, nullptr), std::exit(is_layer_loaded() ? 1 : 7)),
                testing::ExitedWithCode(7), "^$");
}

}  // namespace
}  // namespace shadervet::test
