#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

#include "support/pipelines.h"

namespace shadervet::test {
namespace {

namespace fs = std::filesystem;

TEST(DiskCache, ResultsSurviveAnApplicationThatIsKilled) {
    const fs::path folder = scratch_folder() / "killed";
    const DeviceSetup setup = DeviceSetup::bare().with_setting("cache_folder", folder);
    const pid_t child = fork();
    if (child == 0) {
        TestDevice device(setup);
        device.module(empty_compute());
        kill(getpid(), SIGKILL);
    }
    waitpid(child, nullptr, 0);
    const uintmax_t stored = folder_size(folder);
    EXPECT_GT(stored, 0);
    // A miss would be stored again.
    EXPECT_THAT(TestDevice(setup).check(empty_compute()), IsSilent());
    EXPECT_EQ(folder_size(folder), stored);
}

TEST(DiskCache, APassWithAFeatureOnHidesNoErrorWithItOff) {
    const Code code = glsl(VK_SHADER_STAGE_COMPUTE_BIT, R"(
        #extension GL_EXT_scalar_block_layout : require
        layout(binding = 0, scalar) buffer Ray { vec3 origin; vec3 direction; };
        void main() { origin += direction; })");
    const DeviceSetup setup = DeviceSetup::bare().with_setting("cache_folder", scratch_folder() / "features");
    for (int run = 0; run < 2; ++run) {
        EXPECT_THAT(TestDevice(setup.with(Feature::scalarBlockLayout)).check(code), IsSilent());
        EXPECT_THAT(TestDevice(setup).check(code), ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_08737));
    }
}

}  // namespace
}  // namespace shadervet::test
