#include "rules/pipeline/graphics/stages.h"

namespace shadervet::test {
namespace {

const std::string kCapturedOutput = "layout(location = 0, xfb_buffer = 0, xfb_offset = 0) out vec4 captured;";
const std::string kCapturingVertex = kCapturedOutput + "void main() { captured = vec4(0); }";
const std::string kGeometryModes = "layout(triangles) in; layout(points, max_vertices = 1) out;";

std::string geometry_in_stream(uint32_t stream) {
    return kGeometryModes + format_text(
                                "layout(stream = {0}) out gl_PerVertex {{ vec4 gl_Position; }};"
                                "void main() {{ gl_Position = vec4(0); EmitStreamVertex({0}); }}",
                                stream);
}

TEST(TransformFeedback, OnlyTheLastStageCaptures) {
    TestDevice device;
    GraphicsPipeline pipeline(device);
    set_glsl(pipeline, kVertex, kCapturingVertex);
    EXPECT_THAT(pipeline.check(), IsSilent());
    set_plain(pipeline, kGeometry);
    EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pStages_02318, "", "geometry"));
    set_glsl(pipeline, kGeometry,
             kGeometryModes + kCapturedOutput + "void main() { captured = vec4(0); EmitVertex(); }");
    EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pStages_02317));
    set_plain(pipeline, kVertex);
    EXPECT_THAT(pipeline.check(), IsSilent());
}

TEST(TransformFeedback, NotInAMeshPipeline) {
    TestDevice device;
    GraphicsPipeline pipeline(device);
    const char* capabilities =
        "OpCapability MeshShadingEXT\nOpCapability TransformFeedback\nOpExtension \"SPV_EXT_mesh_shader\"";
    std::vector<std::string> modes = {"LocalSize 1 1 1", "OutputVertices 3", "OutputPrimitivesEXT 1",
                                      "OutputTrianglesEXT"};
    pipeline.set_stage(kMesh, empty_shader(capabilities, "MeshEXT", modes));
    EXPECT_THAT(pipeline.check(), IsSilent());
    modes.emplace_back("Xfb");
    pipeline.set_stage(kMesh, empty_shader(capabilities, "MeshEXT", modes));
    EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_None_02322));
}

TEST(TransformFeedback, NotInAnIndirectlyBindablePipeline) {
    TestDevice device;
    for (const auto& [flag, rule] :
         {std::pair(VK_PIPELINE_CREATE_2_INDIRECT_BINDABLE_BIT_NV, vuid::VkGraphicsPipelineCreateInfo_flags_02966),
          std::pair(VK_PIPELINE_CREATE_2_INDIRECT_BINDABLE_BIT_EXT, vuid::VkGraphicsPipelineCreateInfo_flags_11001)}) {
        GraphicsPipeline pipeline(device);
        VkPipelineCreateFlags2CreateInfo flags = vku::InitStructHelper();
        flags.flags = flag;
        chain(pipeline.info, flags);
        EXPECT_THAT(pipeline.check(), IsSilent());
        set_glsl(pipeline, kVertex, kCapturingVertex);
        EXPECT_THAT(pipeline.check(), ReportsOnly(rule));
    }
}

TEST(TransformFeedback, PositionIsInTheRasterizedStream) {
    TestDevice device(DeviceSetup::everything().with_properties([](DeviceProperties& properties) {
        properties.transform_feedback_ext.maxTransformFeedbackStreams = 4;
        properties.transform_feedback_ext.transformFeedbackRasterizationStreamSelect = VK_TRUE;
    }));
    GraphicsPipeline pipeline(device);
    set_glsl(pipeline, kGeometry, geometry_in_stream(1));
    EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_rasterizationStream_02320));
    VkPipelineRasterizationStateStreamCreateInfoEXT stream = vku::InitStructHelper();
    stream.rasterizationStream = 1;
    chain(pipeline.rasterization, stream);
    EXPECT_THAT(pipeline.check(), IsSilent());
    stream.rasterizationStream = 2;
    EXPECT_THAT(pipeline.check(),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_rasterizationStream_02319, "", "Position to stream 1"));
    pipeline.dynamic_states = {VK_DYNAMIC_STATE_RASTERIZATION_STREAM_EXT};
    EXPECT_THAT(pipeline.check(), IsSilent());
}

TEST(TransformFeedback, StreamsNeedTheirFeature) {
    for (const bool is_enabled : {true, false}) {
        TestDevice device(is_enabled ? DeviceSetup::everything()
                                     : DeviceSetup::everything().without(Feature::geometryStreams));
        GraphicsPipeline pipeline(device);
        set_glsl(pipeline, kGeometry, geometry_in_stream(0));
        device.take();  // The module has a rule of its own about the capability.
        EXPECT_THAT(pipeline.check(),
                    is_enabled ? IsSilent() : ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_geometryStreams_02321));
    }
}

}  // namespace
}  // namespace shadervet::test
