#include "rules/shader/standalone/modules.h"

namespace shadervet::test {
namespace {

// Bytes 0 to 15 hold a block of a float and a double, bytes 16 to 19 a float.
const Parts kCaptured = {.model = "Vertex",
                         .capabilities =
                             "OpCapability TransformFeedback OpCapability Float64 OpCapability Float16 "
                             "OpCapability StorageInputOutput16",
                         .interface = "%both %single",
                         .modes = "OpExecutionMode %main Xfb",
                         .decorations = R"(OpDecorate %block Block
            OpMemberDecorate %block 0 Offset 0
            OpMemberDecorate %block 1 Offset 8
            OpDecorate %both Location 0
            OpDecorate %both XfbBuffer 0
            OpDecorate %both XfbStride 32
            OpDecorate %single Location 2
            OpDecorate %single XfbBuffer 0
            OpDecorate %single XfbStride 32
            OpDecorate %single Offset 20)",
                         .declarations = R"(%half = OpTypeFloat 16
            %double = OpTypeFloat 64
            %block = OpTypeStruct %float %double
            %block_pointer = OpTypePointer Output %block
            %both = OpVariable %block_pointer Output
            %pointer = OpTypePointer Output %float
            %single = OpVariable %pointer Output)"};

TEST(CapturedOutputs, LieAlignedAndApart) {
    TestDevice device;
    const auto expect_fault = [&](const Change& change, MessageId rule) {
        expect_stage_fault(device, kVertex, kCaptured, change, rule);
    };
    expect_fault({"1 Offset 8", "1 Offset 12"}, vuid::StandaloneSpirv_Offset_04687);
    expect_fault({"0 Offset 0", "0 Offset 4"}, vuid::StandaloneSpirv_Offset_04690);
    expect_fault({"Offset 20", "Offset 22"}, vuid::StandaloneSpirv_Offset_04691);
    expect_fault({"Output %float", "Output %half"}, vuid::StandaloneSpirv_Offset_04692);
    expect_fault({"XfbStride 32", "XfbStride 40"}, vuid::StandaloneSpirv_XfbBuffer_04693);
    expect_fault({"Offset 20", "Offset 12"}, vuid::StandaloneSpirv_XfbBuffer_04696);
    EXPECT_THAT(check_stage(device, kVertex, Change{"Offset 20", "Offset 16"}.applied_to(kCaptured)), IsSilent());
}

TEST(CapturedOutputs, ABlockHasOneBufferAndRoomForItsPadding) {
    TestDevice device;
    Parts parts = kCaptured;
    parts.interface = "%both";
    parts.declarations = replaced(parts.declarations, "%float %double", "%double %float");
    expect_stage_fault(device, kVertex, parts, {"XfbStride 32", "XfbStride 12"}, vuid::StandaloneSpirv_Offset_04689);
    parts.decorations = replaced(parts.decorations, "OpDecorate %both XfbBuffer 0",
                                 "OpMemberDecorate %block 0 XfbBuffer 1 OpMemberDecorate %block 1 XfbBuffer 1");
    expect_stage_fault(device, kVertex, parts, {"XfbBuffer 1", "XfbBuffer 2"}, vuid::StandaloneSpirv_XfbBuffer_04697);
}

TEST(CapturedOutputs, ABufferHasOneStream) {
    const std::string source = R"(layout(triangles) in;
        layout(points, max_vertices = 1) out;
        struct Pair { float x, y; };
        layout(location = 0, stream = 0, xfb_buffer = 0, xfb_offset = 0) out Pair first;
        layout(location = 2, stream = 1, xfb_buffer = 1, xfb_offset = 8) out float second;
        layout(location = 3, stream = 1) out float not_captured;
        void main() { gl_PointSize = 1; EmitStreamVertex(0); })";
    TestDevice device;
    EXPECT_THAT(check_stage(device, kGeometry, glsl(kGeometry, source)), IsSilent());
    EXPECT_THAT(check_stage(device, kGeometry, glsl(kGeometry, replaced(source, "xfb_buffer = 1", "xfb_buffer = 0"))),
                ReportsOnly(vuid::StandaloneSpirv_Stream_04694, "", "\"second\""));
}

TEST(InterfaceDecorations, ComponentIsNotForArraysOfArrays) {
    const auto parts = [](const std::string& storage) {
        return Parts{
            .model = "Vertex",
            .interface = "%values",
            .decorations = "OpDecorate %values Location 0 OpDecorate %values Component 1",
            .declarations = "%row = OpTypeArray %float %2 %table = OpTypeArray %row %2 %pointer = OpTypePointer " +
                            storage + " %row %values = OpVariable %pointer " + storage};
    };
    TestDevice device;
    expect_stage_fault(device, kVertex, parts("Input"), {"Input %row", "Input %table"},
                       vuid::StandaloneSpirv_Execution_10584);
    expect_stage_fault(device, kVertex, parts("Output"), {"Output %row", "Output %table"},
                       vuid::StandaloneSpirv_Execution_10585);
}

TEST(InterfaceDecorations, InputsInOneLocationAreAlikeAndHaveNoOffset) {
    const Parts parts = {.model = "Fragment",
                         .interface = "%first %second",
                         .decorations =
                             "OpDecorate %first Location 0 OpDecorate %first Flat OpDecorate %second Location 0 "
                             "OpDecorate %second Component 1 OpDecorate %second Flat",
                         .declarations =
                             "%pointer = OpTypePointer Input %float %first = OpVariable %pointer Input "
                             "%second = OpVariable %pointer Input"};
    TestDevice device;
    expect_stage_fault(device, kFragment, parts, {"OpDecorate %second Flat", ""}, vuid::StandaloneSpirv_Input_10604);
    expect_stage_fault(device, kFragment, parts, {"Component 1", "Component 1 OpDecorate %second Offset 0"},
                       vuid::StandaloneSpirv_Offset_12509);
}

TEST(InterfaceDecorations, ViewportsAreChosenInOneWay) {
    const std::string source = R"(#extension GL_NV_viewport_array2 : require
        layout(viewport_relative) out highp int gl_Layer;
        void main() { gl_Layer = 1; gl_ViewportMask[0] = 1; })";
    TestDevice device;
    const Code valid = glsl(kVertex, source);
    EXPECT_THAT(check_stage(device, kVertex, valid), IsSilent());
    EXPECT_THAT(check_stage(device, kVertex, glsl(kVertex, replaced(source, "gl_ViewportMask[0] = 1;", ""))),
                ReportsOnly(vuid::StandaloneSpirv_ViewportRelativeNV_04673));
    EXPECT_THAT(check_stage(device, kVertex, glsl(kVertex, replaced(source, "gl_Layer = 1", "gl_ViewportIndex = 0"))),
                ReportsOnly(vuid::StandaloneSpirv_ViewportMaskNV_04674));
    EXPECT_THAT(check_stage(device, kVertex,
                            assemble(replaced(disassemble(valid), "%gl_Layer ViewportRelativeNV",
                                              "%gl_ViewportMask ViewportRelativeNV"))),
                ReportsOnly(vuid::StandaloneSpirv_ViewportRelativeNV_04672));
}

TEST(InterfaceDecorations, BuiltInsThatCanChangeAreVolatile) {
    constexpr VkShaderStageFlagBits kRayGeneration = VK_SHADER_STAGE_RAYGEN_BIT_KHR;
    const Parts plain = {
        .model = "RayGenerationKHR",
        .capabilities = "OpCapability RayTracingKHR OpCapability GroupNonUniform OpExtension \"SPV_KHR_ray_tracing\"",
        .interface = "%size",
        .decorations = "OpDecorate %size BuiltIn SubgroupSize",
        .declarations = "%pointer = OpTypePointer Input %uint %size = OpVariable %pointer Input",
        .body = "%value = OpLoad %uint %size"};
    TestDevice device;
    Parts decorated = plain;
    decorated.decorations += " OpDecorate %size Volatile";
    expect_stage_fault(device, kRayGeneration, decorated, {"OpDecorate %size Volatile", ""},
                       vuid::StandaloneSpirv_VulkanMemoryModel_04678);
    Parts modelled = plain;
    modelled.capabilities = "OpCapability VulkanMemoryModel " + plain.capabilities;
    modelled.body += " Volatile";
    expect_stage_fault(device, kRayGeneration, modelled, {" Volatile", ""},
                       vuid::StandaloneSpirv_VulkanMemoryModel_04679);
    EXPECT_THAT(
        check_stage(device, VK_SHADER_STAGE_ANY_HIT_BIT_KHR, Change{"RayGenerationKHR", "AnyHitKHR"}.applied_to(plain)),
        IsSilent());
}

}  // namespace
}  // namespace shadervet::test
