#include "rules/shader/standalone/modules.h"

namespace shadervet::test {
namespace {

Messages check_mesh(TestDevice& device, const std::string& body) {
    return check_stage(device, VK_SHADER_STAGE_MESH_BIT_EXT, glsl(VK_SHADER_STAGE_MESH_BIT_EXT, R"(
        #extension GL_EXT_mesh_shader : require
        #extension GL_EXT_multiview : require
        layout(lines, max_vertices = 4, max_primitives = 2) out;
        layout(push_constant) uniform Constants { vec4 places[2]; bool is_shown; };
        shared vec4 copies[2];
        void main() {)" + body + "}"));
}

TEST(MeshCode, SetsItsCountsBeforeItWrites) {
    const std::string write = "gl_MeshVerticesEXT[0].gl_Position = vec4(0);";
    const std::string set = "SetMeshOutputsEXT(1, 0);";
    TestDevice device;
    EXPECT_THAT(check_mesh(device, set + write), IsSilent());
    EXPECT_THAT(check_mesh(device, "if (is_shown) {" + set + write + "}"), IsSilent());
    EXPECT_THAT(check_mesh(device, write + set), ReportsOnly(vuid::StandaloneSpirv_MeshEXT_07106));
    EXPECT_THAT(check_mesh(device, "if (is_shown)" + write), WarnsOnly(vuid::StandaloneSpirv_MeshEXT_07106));
}

TEST(MeshCode, HasOneTopologyForAllViews) {
    const std::string body = R"(uint view = gl_ViewIndex;
        uint other = gl_WorkGroupID.x;
        SetMeshOutputsEXT(2 + other, 1);
        gl_MeshVerticesEXT[0].gl_Position = places[view] + copies[other];
        gl_PrimitiveLineIndicesEXT[other] = uvec2(0, 1) * other;)";
    TestDevice device;
    EXPECT_THAT(check_mesh(device, body), IsSilent());
    const auto with_view = [&](const std::string& part) {
        return check_mesh(device, replaced(body, part, replaced(part, "other", "view")));
    };
    EXPECT_THAT(with_view("2 + other"), ReportsOnly(vuid::StandaloneSpirv_MeshEXT_07108));
    EXPECT_THAT(with_view("EXT[other]"), ReportsOnly(vuid::StandaloneSpirv_MeshEXT_07109));
    EXPECT_THAT(check_mesh(device, body + "gl_PrimitiveLineIndicesEXT[0].x = view;"),
                ReportsOnly(vuid::StandaloneSpirv_MeshEXT_07110));
    EXPECT_THAT(with_view("copies[other]"), ReportsOnly(vuid::StandaloneSpirv_MeshEXT_07111, "", "\"copies\""));
}

TEST(TypeUse, ASpecializedArrayMovesNoOtherMember) {
    const auto code = [](const std::string& members) {
        return glsl(kCompute, "layout(constant_id = 0) const int kCount = 4; layout(binding = 0) buffer Data {" +
                                  members + "}; void main() { total = 0; }");
    };
    TestDevice device;
    const StageOptions shorter = {{{0, 2}}};
    EXPECT_THAT(check_stage(device, kCompute, code("uint total; uint values[kCount];"), shorter), IsSilent());
    EXPECT_THAT(check_stage(device, kCompute, code("uint values[kCount]; uint total;"), shorter),
                WarnsOnly(vuid::StandaloneSpirv_Function_04681, "", "values"));
}

#ifdef VK_EXT_shader_long_vector
TEST(TypeUse, LongVectorsStayOutOfInterfaces) {
    TestDevice device;
    expect_stage_fault(
        device, VK_SHADER_STAGE_VERTEX_BIT,
        {.model = "Vertex",
         .capabilities = "OpCapability LongVectorEXT OpExtension \"SPV_EXT_long_vector\"",
         .declarations =
             "%long = OpTypeVector %float 5 %array = OpTypeArray %long %2 %pointer = OpTypePointer Private %array"},
        {"Private", "Output"}, vuid::StandaloneSpirv_Type_12297);
}
#endif

TEST(TypeUse, NoDescriptorIsUndefined) {
    TestDevice device;
    expect_stage_fault(device, kCompute, {.declarations = "%sampler = OpTypeSampler", .body = "%any = OpUndef %uint"},
                       {"OpUndef %uint", "OpUndef %sampler"}, vuid::StandaloneSpirv_OpUndef_12464);
}

TEST(TypeUse, APointerIntoARowMajorMatrixIsOnlyAccessed) {
    const Parts parts = {.capabilities = "OpCapability PhysicalStorageBufferAddresses OpCapability Int64",
                         .decorations =
                             "OpDecorate %block Block OpMemberDecorate %block 0 Offset 0 "
                             "OpMemberDecorate %block 0 MatrixStride 8 OpMemberDecorate %block 0 RowMajor",
                         .declarations = R"(%long = OpTypeInt 64 0
            %address = OpConstant %long 64
            %column = OpTypeVector %float 2
            %matrix = OpTypeMatrix %column 2
            %block = OpTypeStruct %matrix
            %to_block = OpTypePointer PhysicalStorageBuffer %block
            %to_matrix = OpTypePointer PhysicalStorageBuffer %matrix
            %to_column = OpTypePointer PhysicalStorageBuffer %column)",
                         .body = R"(%base = OpConvertUToPtr %to_block %address
            %whole = OpAccessChain %to_matrix %base %0
            %part = OpAccessChain %to_column %whole %1
            %value = OpLoad %column %part Aligned 4
            OpStore %part %value Aligned 4
            %number = OpConvertPtrToU %long %whole)"};
    TestDevice device;
    const Change escape = {"%long %whole", "%long %part"};
    expect_stage_fault(device, kCompute, parts, escape, vuid::StandaloneSpirv_PhysicalStorageBuffer64_04709);
    Parts column_major = parts;
    column_major.decorations = replaced(parts.decorations, "RowMajor", "ColMajor");
    EXPECT_THAT(check_stage(device, kCompute, escape.applied_to(column_major)), IsSilent());
}

TEST(SplitBarrier, IsForComputeShaders) {
    if (!is_known(vuid::StandaloneSpirv_SplitBarrierEXT_13552)) {
        GTEST_SKIP() << "This SDK predates the rule.";
    }
    TestDevice device;
    Parts parts = {.capabilities = "OpCapability SplitBarrierEXT OpExtension \"SPV_EXT_split_barrier\""};
    EXPECT_THAT(check_stage(device, kCompute, assemble(parts.text())), IsSilent());
    parts.model = "Vertex";
    EXPECT_THAT(check_stage(device, VK_SHADER_STAGE_VERTEX_BIT, assemble(parts.text())),
                ReportsOnly(vuid::StandaloneSpirv_SplitBarrierEXT_13552));
}

}  // namespace
}  // namespace shadervet::test
