#include "rules/pipeline/graphics/stages.h"

namespace shadervet::test {
namespace {

constexpr VkPipelineCreateFlags2 kExecutionGraph = 1ULL << 32;
constexpr VkPipelineCreateFlags2 kLibrary = VK_PIPELINE_CREATE_2_LIBRARY_BIT_KHR;

const Code& enqueueing_mesh_shader() {
    static const Code kCode = empty_shader(
        "OpCapability MeshShadingEXT\nOpCapability ShaderEnqueueAMDX\n"
        "OpExtension \"SPV_EXT_mesh_shader\"\nOpExtension \"SPV_AMDX_shader_enqueue\"",
        "MeshEXT", {"LocalSize 1 1 1", "OutputVertices 3", "OutputPrimitivesEXT 1", "OutputTrianglesEXT"});
    return kCode;
}

Messages check_node(TestDevice& device, VkPipelineCreateFlags2 wanted, VkShaderStageFlagBits stage, const Code& code) {
    GraphicsPipeline pipeline(device);
    pipeline.set_stage(stage, code);
    if ((wanted & kLibrary) != 0) {
        pipeline.make_library(kPreRasterization | kFragmentShader | kFragmentOutput);
    }
    VkPipelineCreateFlags2CreateInfo flags = vku::InitStructHelper();
    flags.flags = wanted;
    chain(pipeline.info, flags);
    return pipeline.check();
}

TEST(MeshNodes, EnqueueingShaderNeedsANodeLibrary) {
    TestDevice device;
    const Code& code = enqueueing_mesh_shader();
    EXPECT_THAT(check_node(device, kExecutionGraph | kLibrary, kMesh, code), IsSilent());
    EXPECT_THAT(check_node(device, kExecutionGraph, kMesh, code),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_flags_10188));
    EXPECT_THAT(check_node(device, kLibrary, kMesh, code),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pStages_10189));
    TestDevice without(DeviceSetup::everything().without(Feature::shaderMeshEnqueue));
    EXPECT_THAT(check_node(without, kExecutionGraph | kLibrary, kMesh, code),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_shaderMeshEnqueue_10187));
}

TEST(MeshNodes, HaveNoVertexOrTaskShader) {
    TestDevice device;
    for (const VkShaderStageFlagBits stage : {kMesh, kVertex, kTask}) {
        EXPECT_THAT(check_node(device, kExecutionGraph | kLibrary, stage, plain_shader(stage)),
                    stage == kMesh ? IsSilent() : ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_flags_10190));
    }
}

TEST(MeshNodes, LinkOnlyOtherNodes) {
    TestDevice device;
    VkPipelineCreateFlags2CreateInfo flags = vku::InitStructHelper();
    flags.flags = kExecutionGraph | kLibrary;
    Link link(device, {library_of(device, kFragmentOutput, [&](GraphicsPipeline& node) { chain(node.info, flags); })});
    chain(link.info, flags);
    EXPECT_THAT(link.check(), IsSilent());
    link.libraries = {library_of(device, kFragmentOutput)};
    EXPECT_THAT(link.check(), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_flags_10191, "pLibraries[0]"));
}

}  // namespace
}  // namespace shadervet::test
