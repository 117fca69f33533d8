// The layer saves a faulty shader and its device. The command that it prints has to find exactly what the layer found.
#include <nlohmann/json.hpp>

#include "paths.h"
#include "support/single_stage.h"
#include "support/stage_bits.h"

namespace shadervet::test {
namespace {

using nlohmann::json;

const std::filesystem::path& dump_folder() {
    static const std::filesystem::path kFolder = scratch_folder() / "it's $HOME; 着色器";
    return kFolder;
}

DeviceSetup dumping(const DeviceSetup& setup) {
    return setup.with_setting("shader_dump_folder", dump_folder()).with_setting("message_format_json", "true");
}

// What does not depend on where the code came from.
json gist_of(const json& message) {
    json notes = json::array();
    for (const json& note : message["notes"]) {
        notes.push_back(note["source"]);
    }
    return {message["severity"], message["id"], message["text"], message["shader"]["entry_point"],
            message["hints"],    notes};
}

std::multiset<json> found_by(const std::string& command) {
    const std::filesystem::path output = scratch_folder() / "output.json";
    const ScopedVariable path("PATH", std::filesystem::path(paths::kCommand).parent_path());
    const ScopedVariable no_cache("VK_SHADERVET_DISK_CACHE", "false");
    // NOLINTNEXTLINE(bugprone-command-processor): the text is meant for a shell, and its quoting is under test.
    EXPECT_NE(std::system(format_text("{} --format json >{} 2>/dev/null", command, output.string()).c_str()), -1);
    std::multiset<json> found;
    const json result = json::parse(read_file(output));
    for (const json& message : result["messages"]) {
        found.insert(gist_of(message));
    }
    return found;
}

void expect_same_findings(const Messages& messages, size_t count) {
    ASSERT_EQ(messages.size(), count) << testing::PrintToString(messages);
    std::multiset<json> heard;
    for (const Heard& message : messages) {
        EXPECT_NE(json::parse(message.text)["reproduce"], "") << message;
        heard.insert(gist_of(json::parse(message.text)));
    }
    EXPECT_EQ(found_by(json::parse(messages.back().text)["reproduce"]), heard);
}

Code with_lines(VkShaderStageFlagBits stage, const std::string& source) {
    return glsl(stage, source, {.debug_info = DebugInfo::Lines});
}

TEST(Parity, AModulesFaults) {
    const Code code = with_lines(kCompute, R"(#extension GL_EXT_scalar_block_layout : require
        layout(binding = 0, scalar) buffer B { vec3 a; vec3 b; double d; };
        void main() { d = a.x; })");
    expect_same_findings(check_stage(dumping(DeviceSetup::bare()), kCompute, code), 2);
    expect_same_findings(TestDevice(dumping(DeviceSetup::bare(VK_API_VERSION_1_0))).check(code), 3);
    expect_same_findings(TestDevice(dumping(DeviceSetup::bare())).check(Code(code.begin(), code.end() - 1)), 1);
}

TEST(Parity, AStagesFaultsWithItsConstantsAndLimits) {
    const Code code = with_lines(kCompute, R"(
        layout(local_size_x_id = 0) in;
        layout(constant_id = 1) const int kLength = 1;
        shared vec4 tile[kLength];
        void main() { tile[0] = vec4(0); })");
    const DeviceSetup setup =
        dumping(DeviceSetup::everything().with_limits([](auto& limits) { limits.maxComputeWorkGroupSize[0] = 77; }));
    expect_same_findings(check_stage(setup, kCompute, code, {{{0, 78}, {1, 100'000}}}), 2);
    expect_same_findings(check_stage(setup, kCompute, code, {{{1, UINT32_MAX}}}), 1);
}

TEST(Parity, AFeatureThatTheVersionRequiresButTheApplicationLeftOff) {
    const Code code = with_lines(kFragment, R"(
        layout(binding = 0) buffer B { int n; };
        void main() { n = 1; if (gl_FrontFacing) gl_FragDepth = 0; })");
    expect_same_findings(
        check_stage(dumping(DeviceSetup::everything().without(Feature::fragmentStoresAndAtomics)), kFragment, code), 2);
}

TEST(Parity, AMismatchOfTwoStages) {
    TestDevice device(dumping(DeviceSetup::everything()));
    GraphicsPipeline pipeline(device);
    pipeline.set_stage(kVertex, with_lines(kVertex, "layout(location = 0) out vec2 uv; void main() {}"));
    pipeline.set_stage(
        kFragment,
        with_lines(kFragment,
                   "layout(location = 0) flat in ivec2 uv; layout(location = 1) in float z; void main() {}"));
    expect_same_findings(pipeline.check(), 2);
}

TEST(Reproduction, AFaultOfACreateInfoSavesTheCodeAndPromisesNoCommand) {
    const Code code = glsl(kCompute, "layout(binding = 20) buffer B { int n; }; void main() { n = 1; }");
    const json message = json::parse(check_stage(dumping(DeviceSetup::everything()), kCompute, code).at(0).text);
    EXPECT_EQ(read_file(message["saved_code"].get<std::string>()), bytes_of(code));
    EXPECT_EQ(message["reproduce"], "");
}

TEST(Reproduction, TheTextHasTheCommandOrSaysThatTheFolderCannotBeWritten) {
    const auto check_with = [](const std::string& folder) {
        return TestDevice(DeviceSetup::bare().with_setting("shader_dump_folder", folder)).check(Code{1, 2, 3});
    };
    EXPECT_THAT(check_with(dump_folder()),
                ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_07912, "", "\n  reproduce: shadervet check '"));
    EXPECT_THAT(check_with("/dev/null/dumps"),
                ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_07912, "", "could not be written"));
}

}  // namespace
}  // namespace shadervet::test
