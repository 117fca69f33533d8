// Each finding searches the module for its source line, so their number is bounded.
#include "report/own_ids.h"
#include "support/any_pipeline.h"

namespace shadervet::test {
namespace {

constexpr uint32_t kMostFindings = 256;
constexpr const char* kCutShort = "the rest is not checked";

// Each payload has 16 bytes.
Messages check_payloads(TestDevice& device, uint32_t count, uint32_t allowed_size) {
    std::string declarations = "#extension GL_EXT_ray_tracing : require\n";
    std::string body;
    for (uint32_t index = 0; index < count; ++index) {
        const std::string name = "ray" + std::to_string(index);
        declarations += "layout(location = " + std::to_string(index) + ") rayPayloadEXT vec4 " + name + ";\n";
        body += name + " = vec4(1);\n";
    }
    VkRayTracingPipelineInterfaceCreateInfoKHR sizes = vku::InitStructHelper();
    sizes.maxPipelineRayPayloadSize = allowed_size;
    sizes.maxPipelineRayHitAttributeSize = 8;
    RayTracingPipeline pipeline(device);
    pipeline.info.pLibraryInterface = &sizes;
    pipeline.add_stage(VK_SHADER_STAGE_CLOSEST_HIT_BIT_KHR,
                       glsl(VK_SHADER_STAGE_CLOSEST_HIT_BIT_KHR, declarations + "void main() {" + body + "}"));
    return pipeline.check();
}

TEST(ManyPayloads, ThatAreTooLargeAreCutShort) {
    TestDevice device;
    EXPECT_THAT(check_payloads(device, kMostFindings + 50, 16), IsSilent());
    std::vector<Expected> expected(kMostFindings, warning(own_id::kRayDataSize));
    const Messages all = check_payloads(device, kMostFindings, 12);
    ASSERT_THAT(all, Reports(expected));
    EXPECT_THAT(all.back().text, testing::Not(testing::HasSubstr(kCutShort)));
    expected.front().text_part = kCutShort;
    EXPECT_THAT(check_payloads(device, kMostFindings + 50, 12), Reports(expected));
}

}  // namespace
}  // namespace shadervet::test
