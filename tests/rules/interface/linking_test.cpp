#include "support/interface_stages.h"

namespace shadervet::test {
namespace {

constexpr MessageId kMissing = vuid::RuntimeSpirv_OpEntryPoint_08743;
constexpr MessageId kType = vuid::RuntimeSpirv_OpEntryPoint_07754;
constexpr MessageId kDecoration = vuid::RuntimeSpirv_OpVariable_08746;
constexpr MessageId kPayload = vuid::RuntimeSpirv_MeshEXT_12380;

class Linking : public testing::Test {
  protected:
    Messages pass(const std::string& outputs, const std::string& inputs) {
        return link(device_, {stage(kVertex, outputs), stage(kFragment, inputs)});
    }
    // One variable `v` of each type at Location 0.
    Messages pass_types(const std::string& output, const std::string& input) {
        return pass("layout(location = 0) out " + output + " v;", "layout(location = 0) flat in " + input + " v;");
    }
    Messages pass_structs(const std::string& output, const std::string& input) {
        return pass("struct S {" + output + "}; layout(location = 0) out B { float first; S s; } b;",
                    "struct S {" + input + "}; layout(location = 0) in B { float first; flat S s; } b;");
    }

    TestDevice device_;
};

TEST_F(Linking, EveryComponentOfAnInputNeedsAnOutput) {
    EXPECT_THAT(pass("layout(location = 1) out vec2 uv; layout(location = 5) out int spare;",
                     "layout(location = 1) in vec2 uv;"),
                IsSilent());
    EXPECT_THAT(pass("layout(location = 2) out vec2 uv;", "layout(location = 1) in vec2 uv;"),
                ReportsOnly(kMissing, "pStages[1]", "\"uv\" (vec2) at Location 2"));
    EXPECT_THAT(pass_types("vec2", "vec3"), ReportsOnly(kMissing, "", "Location 0, Component 2"));
    EXPECT_THAT(pass_types("mat3", "vec3[3]"), IsSilent());
    EXPECT_THAT(pass_types("mat2x3", "mat4x3"), ReportsOnly(kMissing, "", "Location 2"));
    EXPECT_THAT(pass_types("dvec4", "dvec4"), IsSilent());
    EXPECT_THAT(pass_types("dvec2", "dvec3"), ReportsOnly(kMissing, "", "Location 1"));
    const std::string halves = "layout(location = 0) out vec2 a; layout(location = 0, component = 2) out float b;";
    EXPECT_THAT(pass(halves, "layout(location = 0, component = 2) in float b;"), IsSilent());
    EXPECT_THAT(pass(halves, "layout(location = 0, component = 3) in float b;"), ReportsOnly(kMissing));
}

TEST_F(Linking, ComponentsHaveOneTypeAndWidth) {
    EXPECT_THAT(pass_types("f16vec2", "f16vec2"), IsSilent());
    EXPECT_THAT(pass_types("f16vec2", "vec2"),
                ReportsOnly(kType, "", "is float here, but float16_t in the vertex shader"));
    EXPECT_THAT(pass_types("int[4]", "float[4]"), ReportsOnly(kType));
    EXPECT_THAT(pass_types("float", "dvec4"), ReportsOnly(kType));
    EXPECT_THAT(pass_types("int", "uint"), WarnsOnly(kType, "", "signedness"));
    EXPECT_THAT(
        pass("layout(location = 0) out int a;", "layout(location = 0) in float a; layout(location = 1) in float b;"),
        Reports({error(kType, "", "\"a\""), error(kMissing, "", "\"b\"")}));
}

TEST_F(Linking, StructsInsideBlocksMatchInFull) {
    EXPECT_THAT(pass_structs("vec4 a[2]; int c;", "vec4 other[2]; int names;"), IsSilent());
    EXPECT_THAT(pass_structs("vec4 a[2]; int c;", "vec4 a[2]; float c;"),
                ReportsOnly(kType, "", "member \"c\" of S is float here, but int"));
    EXPECT_THAT(pass_structs("vec4 a[2];", "vec4 a[3];"), ReportsOnly(kType, "", "vec4[3] here, but vec4[2]"));
    EXPECT_THAT(pass_structs("float a; float b;", "float a;"), ReportsOnly(kType, "", "with 2 members"));
    EXPECT_THAT(pass_structs("vec4 a;", "vec3 a;"), IsSilent());
}

TEST_F(Linking, BlockMembersMatchByLocation) {
    const std::string outputs = "out B { layout(location = 3) vec2 a; layout(location = 1) float b; };";
    EXPECT_THAT(pass(outputs, "layout(location = 1) in float b; layout(location = 3) in vec2 a;"), IsSilent());
    EXPECT_THAT(pass(outputs, "layout(location = 1) in B { float b; vec2 a; };"),
                ReportsOnly(kMissing, "", "Location 2"));
}

TEST_F(Linking, LongerVectorsNeedMaintenance4) {
    const std::vector<StageCode> cut = {stage(kVertex, "layout(location = 0) out vec4 v;"),
                                        stage(kFragment, "layout(location = 0) in vec3 v;")};
    EXPECT_THAT(link(device_, cut), IsSilent());
    TestDevice older(DeviceSetup::everything().without(Feature::maintenance4));
    EXPECT_THAT(link(older, cut), ReportsOnly(vuid::RuntimeSpirv_maintenance4_06817, "", "4 components instead of 3"));
    EXPECT_THAT(link(older, {cut[0], stage(kFragment, "layout(location = 0) in vec4 v;")}), IsSilent());
}

TEST_F(Linking, ArrayLengthsAreSpecialized) {
    const auto check_lengths = [&](uint32_t given, uint32_t taken) {
        const Specialization vertex({{0, given}});
        const Specialization fragment({{0, taken}});
        GraphicsPipeline pipeline(device_);
        pipeline.set_stage(kVertex, stage(kVertex, "layout(location = 0) out float v[n];").code).pSpecializationInfo =
            &vertex.info;
        pipeline.set_stage(kFragment, stage(kFragment, "layout(location = 0) in float v[n];").code)
            .pSpecializationInfo = &fragment.info;
        return pipeline.check();
    };
    EXPECT_THAT(check_lengths(5, 5), IsSilent());
    EXPECT_THAT(check_lengths(4, 5), ReportsOnly(kMissing, "", "(float[5]) at Location 4"));
}

TEST_F(Linking, StagesPairInExecutionOrder) {
    const StageCode vertex = stage(kVertex, "layout(location = 0) out int a;");
    const StageCode control = stage(kControl, "layout(location = 0) in int a[]; layout(location = 1) out vec2 b[];");
    const StageCode evaluation =
        stage(kEvaluation, "layout(location = 1) in vec2 b[]; layout(location = 2) out mat2 c;");
    const StageCode geometry = stage(kGeometry, "layout(location = 2) in mat2 c[]; layout(location = 0) out float d;");
    const StageCode fragment = stage(kFragment, "layout(location = 0) in float d;");
    EXPECT_THAT(link(device_, {fragment, evaluation, vertex, geometry, control}), IsSilent());
    EXPECT_THAT(link(device_, {fragment, evaluation, vertex, control}),
                ReportsOnly(kMissing, "pStages[0]", "the tessellation evaluation shader"));
}

TEST_F(Linking, PatchAndVertexVariablesMayShareALocation) {
    const auto tessellation = [](VkShaderStageFlagBits bit, const std::string& storage) {
        return assembled(
            bit, {"%each %patch", "OpDecorate %each Location 0\nOpDecorate %patch Location 0\nOpDecorate %patch Patch",
                  "%array = OpTypeArray %vec4 %c3\n%p_each = OpTypePointer " + storage +
                      " %array\n%p_patch = OpTypePointer " + storage + " %uint\n%each = OpVariable %p_each " + storage +
                      "\n%patch = OpVariable %p_patch " + storage});
    };
    EXPECT_THAT(link(device_, {tessellation(kControl, "Output"), tessellation(kEvaluation, "Input")}), IsSilent());
    const StageCode control = stage(kControl, "layout(location = 0) patch out B { vec2 v; } b;");
    EXPECT_THAT(link(device_, {control, stage(kEvaluation, "layout(location = 0) patch in B { vec2 v; } b;")}),
                IsSilent());
    EXPECT_THAT(link(device_, {control, stage(kEvaluation, "layout(location = 0) in vec2 v[];")}),
                WarnsOnly(kDecoration, "", "is per-patch"));
}

TEST_F(Linking, PerPrimitiveIsOnBothSidesOrNeither) {
    const StageCode mesh = stage(kMesh, "layout(location = 0) perprimitiveEXT out vec2 v[];");
    const StageCode fragment = stage(kFragment, "layout(location = 0) perprimitiveEXT in vec2 v;");
    EXPECT_THAT(link(device_, {mesh, fragment}), IsSilent());
    EXPECT_THAT(link(device_, {stage(kMesh, "layout(location = 0) perprimitiveEXT out B { vec2 v; } b[];"), fragment}),
                IsSilent());
    EXPECT_THAT(link(device_, {mesh, stage(kFragment, "layout(location = 0) in vec2 v;")}),
                ReportsOnly(kDecoration, "", "in HLSL"));
    EXPECT_THAT(link(device_, {stage(kMesh, "layout(location = 0) out vec2 v[];"), fragment}),
                ReportsOnly(kDecoration, "", "in GLSL"));
}

TEST_F(Linking, BarycentricInputsAndPassthroughOutputs) {
    const StageCode vertex = stage(kVertex, "layout(location = 0) out vec2 v;");
    EXPECT_THAT(link(device_, {vertex, stage(kFragment,
                                             "#extension GL_EXT_fragment_shader_barycentric : require\n"
                                             "layout(location = 0) pervertexEXT in vec2 v[];")}),
                IsSilent());
    const StageCode geometry{kGeometry, glsl(kGeometry, R"(
        #extension GL_NV_geometry_shader_passthrough : require
        layout(triangles) in;
        layout(location = 0, passthrough) in vec2 v[];
        void main() {})")};
    EXPECT_THAT(link(device_, {vertex, geometry, stage(kFragment, "layout(location = 0) in vec2 v;")}), IsSilent());
    EXPECT_THAT(link(device_, {vertex, geometry, stage(kFragment, "layout(location = 1) in vec2 v;")}),
                ReportsOnly(kMissing));
}

TEST_F(Linking, BuiltInBlocksHaveTheSameMembers) {
    const StageCode vertex = stage(kVertex, "out gl_PerVertex { vec4 gl_Position; };", "gl_Position = vec4(0);");
    const std::string body = "gl_Position = gl_in[0].gl_Position; EmitVertex();";
    const StageCode whole = stage(kGeometry, "", body);
    EXPECT_THAT(link(device_, {vertex, stage(kGeometry, "in gl_PerVertex { vec4 gl_Position; } gl_in[];", body)}),
                IsSilent());
    EXPECT_THAT(link(device_, {vertex, whole}), ReportsOnly(kDecoration, "", "has Position in its output block"));
    // As DXC, Slang and naga declare it.
    const StageCode plain =
        assembled(kVertex, {"%out", "OpDecorate %out BuiltIn Position",
                            "%pointer = OpTypePointer Output %vec4\n%out = OpVariable %pointer Output"});
    EXPECT_THAT(link(device_, {plain, whole}), IsSilent());
}

TEST_F(Linking, EntryPointsOfOneModuleWithDecorationGroups) {
    const std::string text = R"(
        OpCapability Shader
        OpMemoryModel Logical GLSL450
        OpEntryPoint Vertex %vertex "main" %given
        OpEntryPoint Vertex %other "other" %elsewhere
        OpEntryPoint Fragment %fragment "main" %taken
        OpExecutionMode %fragment OriginUpperLeft
        OpDecorate %elsewhere Location 4
        OpDecorate %group Location 3
        %group = OpDecorationGroup
        OpGroupDecorate %group %given %taken
        %void = OpTypeVoid
        %function = OpTypeFunction %void
        %float = OpTypeFloat 32
        %out = OpTypePointer Output %float
        %in = OpTypePointer Input %float
        %given = OpVariable %out Output
        %elsewhere = OpVariable %out Output
        %taken = OpVariable %in Input
        %vertex = OpFunction %void None %function
        %1 = OpLabel
        OpReturn
        OpFunctionEnd
        %other = OpFunction %void None %function
        %2 = OpLabel
        OpReturn
        OpFunctionEnd
        %fragment = OpFunction %void None %function
        %3 = OpLabel
        OpReturn
        OpFunctionEnd)";
    for (const uint32_t vulkan : {VK_API_VERSION_1_0, VK_API_VERSION_1_1, VK_API_VERSION_1_3}) {
        const Code code = assemble(text, vulkan);
        GraphicsPipeline pipeline(device_);
        pipeline.blend_attachments[0].colorWriteMask = 0;
        pipeline.set_stage(kFragment, code);
        VkPipelineShaderStageCreateInfo& vertex = pipeline.set_stage(kVertex, code);
        EXPECT_THAT(pipeline.check(), IsSilent());
        vertex.pName = "other";
        EXPECT_THAT(pipeline.check(), ReportsOnly(kMissing, "", "Location 3"));
    }
}

TEST_F(Linking, MeshShaderGetsThePayloadThatItReads) {
    const auto task = [](const std::string& members) {
        return stage(kTask, "struct P {" + members + "}; taskPayloadSharedEXT P p;", "p.a = 1;");
    };
    const std::string payload = "struct P { uint a; uint b[4]; }; taskPayloadSharedEXT P p;";
    const StageCode mesh = stage(
        kMesh, payload, "uint count = 0; if (gl_WorkGroupID.x == 0) { count = 1; } SetMeshOutputsEXT(p.a, count);");
    EXPECT_THAT(link(device_, {task("uint a; uint b[4];"), mesh}), IsSilent());
    EXPECT_THAT(link(device_, {task("uint a; uint b[3];"), mesh}),
                ReportsOnly(kPayload, "", "uint[4] here, but uint[3]"));
    EXPECT_THAT(link(device_, {task("uint a; vec4 b;"), mesh}), WarnsOnly(kPayload));
    EXPECT_THAT(link(device_, {stage(kTask, ""), mesh}), ReportsOnly(kPayload, "", "passes none"));
    EXPECT_THAT(link(device_, {stage(kTask, "", "EmitMeshTasksEXT(0, 1, 1);"), mesh}), IsSilent());
    EXPECT_THAT(link(device_, {mesh}), ReportsOnly(kPayload, "", "no task shader"));
    EXPECT_THAT(link(device_, {stage(kMesh, payload)}), IsSilent());
    EXPECT_THAT(link(device_, {stage(kMesh, payload,
                                     "uint count = 0; if (n > 1) { count = p.a; } SetMeshOutputsEXT(count, 0);")}),
                WarnsOnly(kPayload));
    EXPECT_THAT(check_shader_object(device_, kMesh, mesh.code), IsSilent());
    EXPECT_THAT(check_shader_object(device_, kMesh, mesh.code, {.flags = VK_SHADER_CREATE_NO_TASK_SHADER_BIT_EXT}),
                ReportsOnly(kPayload));
}

TEST_F(Linking, AnArrayDoesNotMatchAVector) {
    EXPECT_THAT(pass_types("vec4[2]", "vec4[2]"), IsSilent());
    EXPECT_THAT(pass_types("float[2][3]", "float[6]"), IsSilent());
    EXPECT_THAT(pass_types("vec4[2]", "vec4"), WarnsOnly(kType, "", "an array and a vector"));
    EXPECT_THAT(pass_types("vec4", "float[1]"), WarnsOnly(kType, "", "an array and a vector"));
    EXPECT_THAT(pass_types("vec4", "float[4]"), ReportsOnly(kMissing));
    EXPECT_THAT(pass_types("float[4]", "vec4"), ReportsOnly(kMissing));
    EXPECT_THAT(link(device_, {stage(kVertex, "layout(location = 0) out vec4 v;"),
                               stage(kGeometry, "layout(location = 0) in vec4 v[];")}),
                IsSilent());
}

#ifdef VK_EXT_shader_long_vector
TEST_F(Linking, AVectorMayTakeItsLengthFromAConstant) {
    const auto vertex = [](const std::string& length) {
        return assembled(
            kVertex, {.interface = "%out",
                      .decorations = "OpDecorate %out Location 0",
                      .declarations = "%vector = OpTypeVectorIdEXT %float " + length +
                                      "\n%pointer = OpTypePointer Output %vector\n%out = OpVariable %pointer Output",
                      .capabilities = "OpCapability LongVectorEXT\nOpExtension \"SPV_EXT_long_vector\"",
                      .vulkan = VK_API_VERSION_1_2});
    };
    TestDevice older(DeviceSetup::everything().without(Feature::maintenance4));
    const StageCode fragment = stage(kFragment, "layout(location = 0) in vec3 v;");
    EXPECT_THAT(link(older, {vertex("%c3"), fragment}), IsSilent());
    EXPECT_THAT(link(older, {vertex("%c2"), fragment}), ReportsOnly(kMissing, "", "Component 2"));
    EXPECT_THAT(link(older, {vertex("%c4"), fragment}),
                ReportsOnly(vuid::RuntimeSpirv_maintenance4_06817, "", "4 components instead of 3"));
    EXPECT_THAT(link(device_, {vertex("%c4"), fragment}), IsSilent());
}
#endif

}  // namespace
}  // namespace shadervet::test
