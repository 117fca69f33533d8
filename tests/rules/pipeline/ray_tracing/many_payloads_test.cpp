// Each finding searches the module for its source line, so their number is bounded.
#include "findings/own_ids.h"
#include "support/any_pipeline.h"
#include "support/bounded.h"

namespace shadervet::test {
namespace {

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
    EXPECT_THAT(check_payloads(device, 300, 16), IsSilent());
    expect_bounded(warning(own_id::kRayDataSize), [&](uint32_t count) { return check_payloads(device, count, 12); });
}

}  // namespace
}  // namespace shadervet::test
