#include "support/single_stage.h"
#include "support/stage_bits.h"

namespace shadervet::test {
namespace {

DeviceSetup enqueue_setup() {
    return DeviceSetup::everything().with_properties(
        [](DeviceProperties& properties) { properties.shader_enqueue_amdx.maxExecutionGraphShaderPayloadSize = 64; });
}

// The payload is an array of `length` words, after one word and a gap of three.
std::string node(uint32_t length) {
    return compute_text(
        {.capabilities = R"(OpCapability ShaderEnqueueAMDX OpExtension "SPV_AMDX_shader_enqueue")",
         .interface = "%payload",
         .decorations = "OpMemberDecorate %record 0 Offset 0  OpMemberDecorate %record 1 Offset 16  OpDecorate %words "
                        "ArrayStride 4",
         .declarations = format_text(R"(%length = OpConstant %uint {}  %words = OpTypeArray %uint %length
            %record = OpTypeStruct %uint %words  %records = OpTypeNodePayloadArrayAMDX %record
            %pointer = OpTypePointer NodePayloadAMDX %records  %payload = OpVariable %pointer NodePayloadAMDX)",
                                     length)});
}

Messages check_compute_library(TestDevice& device, const Code& code) {
    ComputePipeline pipeline(device, code);
    pipeline.info.flags = VK_PIPELINE_CREATE_LIBRARY_BIT_KHR;
    return pipeline.check();
}

Messages check_node(TestDevice& device, VkShaderStageFlagBits stage, const Code& code) {
    return stage == kCompute ? check_compute_library(device, code) : check_stage(device, stage, code);
}

TEST(ShaderEnqueue, PayloadIsWithinTheLimit) {
    TestDevice device(enqueue_setup());
    EXPECT_THAT(check_node(device, kCompute, assemble(node(12))), IsSilent());
    EXPECT_THAT(check_node(device, kCompute, assemble(node(13))),
                ReportsOnly(vuid::RuntimeSpirv_maxExecutionGraphShaderPayloadSize_09193, "", "68 bytes"));
}

TEST(ShaderEnqueue, OnlyComputeAndMeshShadersAreNodes) {
    TestDevice device(enqueue_setup());
    const std::string fragment =
        replaced(replaced(node(1), "GLCompute", "Fragment"), "LocalSize 1 1 1", "OriginUpperLeft");
    EXPECT_THAT(check_node(device, kCompute, assemble(node(1))), IsSilent());
    EXPECT_THAT(
        check_node(device, kFragment, assemble(fragment)),
        Reports({error(vuid::RuntimeSpirv_ShaderEnqueueAMDX_09191), error(vuid::RuntimeSpirv_NodePayloadAMDX_09192)}));
    EXPECT_THAT(check_node(device, kFragment, assemble(replaced(fragment, "\"main\" %payload", "\"main\""))),
                ReportsOnly(vuid::RuntimeSpirv_ShaderEnqueueAMDX_09191));
}

}  // namespace
}  // namespace shadervet::test
