#include "spirv/glsl/compiler.h"
#include "support/pipelines.h"

namespace shadervet::test {
namespace {

using namespace std::string_literals;

const DeviceSetup kWithGlsl = DeviceSetup::everything().with(Extension::NV_glsl_shader);

VkShaderModuleCreateInfo text_info(const std::string& text) {
    return {VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, nullptr, 0, text.size(),
            reinterpret_cast<const uint32_t*>(text.data())};
}

class Glsl : public testing::Test {
  protected:
    void SetUp() override {
        if (!spirv::compile_glsl({""}, {spv::ExecutionModel::Vertex}, {})) {
            GTEST_SKIP() << "The layer was built without glslang.";
        }
    }

    Messages check_text(const std::string& text) {
        ComputePipeline pipeline(device);
        pipeline.info.stage.module =
            device.own(device.vk.CreateShaderModule, device.vk.DestroyShaderModule, text_info(text));
        return pipeline.check();
    }

    TestDevice device{kWithGlsl};
};

TEST_F(Glsl, TextOfAnyLengthAndEndingIsTaken) {
    const std::string text = "#version 450\nvoid main() {}";
    for (const std::string& variant :
         {text, text + "\n", text + "\n\n", text + "\n\n\n", text + "\0"s, text + "\0\0\0\0\0"s, "\xEF\xBB\xBF" + text,
          replaced(text, "\n", "\r\n"), text + " // größe"}) {
        EXPECT_THAT(check_text(variant), IsSilent()) << variant;
    }
}

TEST_F(Glsl, TheDriverGetsTheText) {
    const std::string text = "#version 450\nvoid main() {}";
    const VkShaderModuleCreateInfo info = text_info(text);
    EXPECT_THAT(device.check(info), IsSilent());
    EXPECT_EQ(test_driver().received.back().info, &info);
    EXPECT_THAT(TestDevice().check(info), ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_07912));
}

TEST_F(Glsl, InvalidTextGetsTheCompilersLine) {
    const MessageId invalid = vuid::VkShaderModuleCreateInfo_pCode_01379;
    EXPECT_THAT(
        check_text("#version 450\r\nvoid main() {\r\n  missing = 1;\r\n}"),
        ReportsOnly(invalid, "stage", "pCode:3 |   missing = 1;\n              'missing' : undeclared identifier"));
    // Fine for OpenGL, but not under the Vulkan rules.
    EXPECT_THAT(check_text("#version 450\nuniform float loose;\nvoid main() {}"), ReportsOnly(invalid, "", "pCode:2"));
    EXPECT_THAT(check_text("#version 450\nvoid main() { gl_Position = vec4(0); }"),
                ReportsOnly(invalid, "", "gl_Position"));
    for (const std::string& nonsense : {"x"s, "\0\0\0\0"s, "\xFF\xFE#\0v\0"s}) {
        EXPECT_THAT(check_text(nonsense), ReportsOnly(invalid));
    }
}

TEST_F(Glsl, InlineTextIsReportedAtItsOwnField) {
    const std::string text = "#version 450\nvoid main() { ! }";
    VkShaderModuleCreateInfo info = text_info(text);
    ComputePipeline pipeline(device);
    pipeline.info.stage.module = VK_NULL_HANDLE;
    chain(pipeline.info.stage, info);
    EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_01379, "pCode"));
}

TEST_F(Glsl, ValidTextGetsTheStageRules) {
    const std::string text = "#version 450\nlayout(local_size_z = 64) in;\nvoid main() {}";
    EXPECT_THAT(check_text(text), IsSilent());
    EXPECT_THAT(check_text(replaced(text, "64", "65")), ReportsOnly(vuid::RuntimeSpirv_z_06431));
    EXPECT_THAT(check_text("#version 450\nlayout(binding = 0) buffer B { uint n; };\nvoid main() { n = 1; }"),
                ReportsOnly(vuid::VkComputePipelineCreateInfo_layout_07988));
}

}  // namespace
}  // namespace shadervet::test
