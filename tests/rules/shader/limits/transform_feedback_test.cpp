#include "support/interface_stages.h"

namespace shadervet::test {
namespace {

const DeviceSetup kSmallFeedback = DeviceSetup::everything().with_properties([](DeviceProperties& properties) {
    VkPhysicalDeviceTransformFeedbackPropertiesEXT& limits = properties.transform_feedback_ext;
    limits.maxTransformFeedbackStreams = 2;
    limits.maxTransformFeedbackBufferDataSize = 32;
    limits.maxTransformFeedbackStreamDataSize = 48;
    limits.maxTransformFeedbackBufferDataStride = 64;
    limits.transformFeedbackStreamsLinesTriangles = VK_FALSE;
});

const std::string kPoints = "layout(points, max_vertices = 2) out;";
// glslang declares GeometryStreams only for a shader that has this.
const std::string kSecondStream = "layout(location = 0, stream = 1) out float second;";

TEST(TransformFeedback, CapturedDataFitsItsBuffer) {
    TestDevice device(kSmallFeedback);
    const auto check_output = [&](const std::string& declaration) {
        return alone(device, stage(kVertex, declaration));
    };
    EXPECT_THAT(check_output("layout(location = 0, xfb_offset = 16, xfb_stride = 64) out vec4 v;"), IsSilent());
    EXPECT_THAT(check_output("layout(location = 0, xfb_offset = 20, xfb_stride = 64) out vec4 v;"),
                ReportsOnly(vuid::RuntimeSpirv_Offset_06308, "", "end at 36"));
    EXPECT_THAT(check_output("layout(location = 0, xfb_offset = 16, xfb_stride = 68) out vec4 v;"),
                ReportsOnly(vuid::RuntimeSpirv_XfbStride_06313, "", "XfbStride 68"));
    EXPECT_THAT(check_output("layout(location = 0, xfb_offset = 0) out B { vec4 a; float b[4]; };"), IsSilent());
    EXPECT_THAT(check_output("layout(location = 0, xfb_offset = 0) out B { vec4 a; float b[5]; };"),
                ReportsOnly(vuid::RuntimeSpirv_Offset_06308));
    EXPECT_THAT(check_output("struct S { vec4 a; vec4 b; }; layout(location = 0, xfb_offset = 0) out S s;"),
                IsSilent());
    EXPECT_THAT(check_output("struct S { vec4 a; vec4 b; }; layout(location = 0, xfb_offset = 4) out S s;"),
                ReportsOnly(vuid::RuntimeSpirv_Offset_06308));
}

TEST(TransformFeedback, BuffersFitTheirStream) {
    TestDevice device(kSmallFeedback);
    const auto check_second = [&](const std::string& qualifiers) {
        return alone(device, stage(kGeometry,
                                   kPoints +
                                       "layout(location = 0, xfb_buffer = 0, xfb_offset = 16) out vec4 a;"
                                       "layout(location = 1, xfb_buffer = 1, " +
                                       qualifiers + ") out vec4 b;",
                                   "EmitStreamVertex(1);"));
    };
    EXPECT_THAT(check_second("xfb_offset = 0"), IsSilent());
    EXPECT_THAT(check_second("xfb_offset = 4"), ReportsOnly(vuid::RuntimeSpirv_XfbBuffer_06309, "", "52 bytes"));
    EXPECT_THAT(check_second("xfb_offset = 4, stream = 1"), IsSilent());
    EXPECT_THAT(check_second("xfb_offset = 4, stream = 2"),
                ReportsOnly(vuid::RuntimeSpirv_Stream_06312, "", "Stream 2"));
}

TEST(TransformFeedback, EmittedStreams) {
    TestDevice device(kSmallFeedback);
    const auto check_body = [&](const std::string& layout, const std::string& body) {
        return alone(device, stage(kGeometry, layout + kSecondStream, body));
    };
    const std::string lines = "layout(line_strip, max_vertices = 2) out;";
    EXPECT_THAT(check_body(kPoints, "EmitStreamVertex(0); EmitStreamVertex(1);"), IsSilent());
    EXPECT_THAT(check_body(kPoints, "EmitStreamVertex(2); EndStreamPrimitive(2);"),
                ReportsOnly(vuid::RuntimeSpirv_OpEmitStreamVertex_06310));
    EXPECT_THAT(check_body(lines, "EmitStreamVertex(1); EmitStreamVertex(1);"), IsSilent());
    EXPECT_THAT(check_body(lines, "EmitStreamVertex(0); EmitStreamVertex(1);"),
                ReportsOnly(vuid::RuntimeSpirv_transformFeedbackStreamsLinesTriangles_06311));
}

TEST(TransformFeedback, AnArrayOfBlocksIsCheckedByItsMembers) {
    TestDevice device(kSmallFeedback);
    const auto check_block = [&](const std::string& members) {
        return alone(device, stage(kVertex, "layout(location = 0, xfb_buffer = 0, xfb_offset = 0) out B {" + members +
                                                "} b[2];"));
    };
    EXPECT_THAT(check_block("vec4 a; vec4 c;"), IsSilent());
    EXPECT_THAT(check_block("vec4 a; vec4 c; float d;"), ReportsOnly(vuid::RuntimeSpirv_Offset_06308, "", "end at 36"));
    EXPECT_THAT(check_block("vec4 a; float16_t c;"), ReportsOnly(vuid::StandaloneSpirv_Offset_04692));
}

}  // namespace
}  // namespace shadervet::test
