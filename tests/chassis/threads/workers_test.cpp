#include <thread>

#include "platform/system.h"
#include "support/messenger.h"
#include "support/pipelines.h"

namespace shadervet::test {
namespace {

constexpr uint32_t kParts = 40;

// Every third is invalid, and every third has a binding that no layout here has.
std::vector<Code> shaders_for(VkShaderStageFlagBits stage) {
    std::string functions;
    for (int index = 0; index < 20; ++index) {
        functions += format_text("float f{0}(float x) {{ return x > {0} ? sin(x) : cos(x) * x; }}\n", index);
    }
    const std::string head =
        "#extension GL_EXT_ray_tracing : enable\nlayout(binding = 0) buffer B { float n; };\n" + functions;
    std::string calls;
    for (int index = 0; index < 20; ++index) {
        calls += format_text("x = f{}(x);", index);
    }
    const Code clean = glsl(stage, head + "void main() { float x = 1;" + calls + "}");
    const Code bound = glsl(stage, head + "void main() { float x = n;" + calls + "}");
    const Code invalid = assemble(replaced(disassemble(clean), "OpFMul", "OpIMul"));
    std::vector<Code> shaders;
    for (uint32_t index = 0; index < kParts; ++index) {
        shaders.push_back(std::array{clean, bound, invalid}[index % 3]);
        shaders.back()[2] = index;
    }
    return shaders;
}

Messages many_create_infos(TestDevice& device) {
    static const std::vector<Code> kShaders = shaders_for(VK_SHADER_STAGE_COMPUTE_BIT);
    std::vector<VkComputePipelineCreateInfo> infos(kParts, ComputePipeline(device).info);
    std::deque<VkShaderModuleCreateInfo> code;
    for (uint32_t index = 0; index < kParts; ++index) {
        infos[index].stage.module = VK_NULL_HANDLE;
        infos[index].stage.pNext = &code.emplace_back(module_info(kShaders[index]));
        // This rule reads the earlier create infos.
        infos[index].flags = index % 10 == 9 ? VK_PIPELINE_CREATE_DERIVATIVE_BIT : 0;
    }
    return check(device, infos);
}

Messages many_stages(TestDevice& device) {
    constexpr auto kStage = VK_SHADER_STAGE_MISS_BIT_KHR;
    static const std::vector<Code> kShaders = shaders_for(kStage);
    RayTracingPipeline pipeline(device);
    std::deque<VkShaderModuleCreateInfo> code;
    for (const Code& shader : kShaders) {
        VkPipelineShaderStageCreateInfo& stage = pipeline.add_stage(kStage, plain_shader(kStage));
        stage.module = VK_NULL_HANDLE;
        stage.pNext = &code.emplace_back(module_info(shader));
    }
    return pipeline.check();
}

Messages many_shader_objects(TestDevice& device) {
    static const std::vector<Code> kShaders = shaders_for(VK_SHADER_STAGE_COMPUTE_BIT);
    std::vector<VkShaderCreateInfoEXT> infos;
    for (const Code& shader : kShaders) {
        infos.push_back(shader_object_info(VK_SHADER_STAGE_COMPUTE_BIT, shader));
    }
    return check(device, infos);
}

DeviceSetup with_workers(const char* count) {
    return DeviceSetup::everything().with_setting("disk_cache", "false").with_setting("worker_threads", count);
}

size_t worker_count() {
    size_t count = 0;
    for (const auto& thread : std::filesystem::directory_iterator("/proc/self/task")) {
        count += read_file(thread.path() / "comm") == "shadervet\n" ? 1 : 0;
    }
    return count;
}

// The kernel lists a thread for a moment after it has been joined, and a new one names itself a moment after its start.
bool settles_on(bool has_workers) {
    for (int attempt = 0; attempt < 1000 && (worker_count() != 0) != has_workers; ++attempt) {
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    return (worker_count() != 0) == has_workers;
}

std::vector<std::string> texts_of(const Messages& messages) {
    std::vector<std::string> texts;
    for (const Heard& message : messages) {
        texts.push_back(message.id + message.text.substr(0, message.text.find("objects:")));
    }
    return texts;
}

class LargeCall : public testing::TestWithParam<Messages (*)(TestDevice&)> {};

TEST_P(LargeCall, HasTheSameMessagesInTheSameOrderWithWorkers) {
    TestDevice alone(with_workers("0"));
    const std::vector<std::string> expected = texts_of(GetParam()(alone));
    EXPECT_GE(expected.size(), 2 * (kParts / 3));
    EXPECT_TRUE(settles_on(false));
    for (int round = 0; round < 3; ++round) {
        TestDevice helped(with_workers("8"));
        EXPECT_EQ(texts_of(GetParam()(helped)), expected);
    }
}

TEST_P(LargeCall, StartsWorkersThatEndWithTheDevice) {
    if (platform::usable_cores() < 2) {
        GTEST_SKIP() << "This needs two cores.";
    }
    {
        TestDevice device(with_workers("8"));
        EXPECT_THAT(GraphicsPipeline(device).check(), IsSilent());
        EXPECT_TRUE(settles_on(false));
        GetParam()(device);
        EXPECT_TRUE(settles_on(true));
    }
    EXPECT_TRUE(settles_on(false));
}

TEST_P(LargeCall, CallsBackOnTheCallingThread) {
    TestDevice device(with_workers("8"));
    std::set<std::thread::id> threads;
    VkDebugUtilsMessengerCreateInfoEXT info = deaf_messenger_info();
    info.pUserData = &threads;
    info.pfnUserCallback = [](auto, auto, auto, void* seen) -> VkBool32 {
        static_cast<std::set<std::thread::id>*>(seen)->insert(std::this_thread::get_id());
        return VK_FALSE;
    };
    const Messenger messenger(device.instance, info);
    GetParam()(device);
    EXPECT_THAT(threads, testing::ElementsAre(std::this_thread::get_id()));
}

INSTANTIATE_TEST_SUITE_P(, LargeCall, testing::Values(many_create_infos, many_stages, many_shader_objects));

}  // namespace
}  // namespace shadervet::test
