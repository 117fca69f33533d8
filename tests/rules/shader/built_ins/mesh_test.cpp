#include "rules/shader/built_ins/built_in_module.h"
#include "support/evidence.h"
#include "support/stage_bits.h"

namespace shadervet::test {
namespace {

struct PerPrimitiveRow {
    std::string name;
    std::string capability;
    std::string type;
    int type_rule;
    int decoration_rule;
    int size_rule;
    int block_size_rule;
};

void expect_per_primitive_rules(TestDevice& device, const PerPrimitiveRow& row, bool is_used, bool is_member) {
    SCOPED_TRACE(format_text("{}, used: {}, member: {}", row.name, is_used, is_member));
    const auto reports = [&](int number) {
        const bool is_uncited = is_used && row.name == "PrimitiveId" && number != row.decoration_rule;
        const MessageId rule = rule_of(row.name, number);
        return is_uncited ? ReportsInPlaceOf(rule, uncited_fault()) : ReportsOnly(rule);
    };
    const BuiltInModule valid{"MeshEXT", row.name, row.capability,   row.type, "Output", is_used,
                              is_member, 3,        "PerPrimitiveEXT"};
    EXPECT_THAT(valid.check(device), IsSilent());
    BuiltInModule faulty = valid;
    faulty.type = "float";
    EXPECT_THAT(faulty.check(device), reports(row.type_rule));
    faulty = valid;
    faulty.decoration.clear();
    EXPECT_THAT(faulty.check(device), reports(row.decoration_rule));
    faulty = valid;
    faulty.outer_length = 2;
    EXPECT_THAT(faulty.check(device), reports(is_member ? row.block_size_rule : row.size_rule));
}

TEST_F(BuiltIns, PerPrimitiveOutputsAreDecoratedArrays) {
    const std::vector<PerPrimitiveRow> rows = {
        {"CullPrimitiveEXT", "", "bool", 7036, 7038, 10589, 10590},
        {"Layer", "", "int", 10592, 7039, 10593, 10594},
        {"PrimitiveId", "", "int", 10595, 7040, 10596, 10597},
        {"PrimitiveShadingRateKHR", "FragmentShadingRateKHR", "int", 10598, 7059, 10599, 10600},
        {"ViewportIndex", "", "int", 10601, 7060, 10602, 10603},
    };
    for (const PerPrimitiveRow& row : rows) {
        for (const bool is_used : {false, true}) {
            expect_per_primitive_rules(device, row, is_used, false);
            expect_per_primitive_rules(device, row, is_used, true);
        }
    }
}

TEST_F(BuiltIns, CullPrimitiveIsDeclaredOnce) {
    std::string text =
        BuiltInModule{"MeshEXT", "CullPrimitiveEXT", "", "bool", "Output", true, true, 3, "PerPrimitiveEXT"}.text();
    text = replaced(
        text, "%void =", "OpDecorate %second BuiltIn CullPrimitiveEXT  OpDecorate %second PerPrimitiveEXT  %void =");
    text = replaced(text, "%main = ",
                    "%flags = OpTypeArray %bool %c3  %to_flags = OpTypePointer Output %flags  "
                    "%second = OpVariable %to_flags Output  %main = ");
    EXPECT_THAT(check_stage(device, kMesh, assemble(text)), IsSilent());
    EXPECT_THAT(check_stage(device, kMesh, assemble(replaced(text, "\"main\"", "\"main\" %second"))),
                ReportsOnly(vuid::CullPrimitiveEXT_CullPrimitiveEXT_10591));
}

TEST_F(BuiltIns, MeshShadingRateNeedsItsFeature) {
    TestDevice lacking(DeviceSetup::everything().without(Feature::primitiveFragmentShadingRateMeshShader));
    const BuiltInModule mesh{
        "MeshEXT", "PrimitiveShadingRateKHR", "FragmentShadingRateKHR", "int", "Output", true, true,
        3,         "PerPrimitiveEXT"};
    EXPECT_THAT(mesh.check(device), IsSilent());
    EXPECT_THAT(mesh.check(lacking), ReportsOnly(vuid::PrimitiveShadingRateKHR_PrimitiveShadingRateKHR_12275));
    EXPECT_THAT((BuiltInModule{"Vertex", mesh.built_in, mesh.capability, "int", "Output"}.check(lacking)), IsSilent());
}

TEST_F(BuiltIns, PerViewOutputsAreDecorated) {
    for (const auto& [name, type, number] :
         {std::tuple("ClipDistancePerViewNV", "float_3_3", 4194),
          std::tuple("CullDistancePerViewNV", "float_3_3", 4203), std::tuple("LayerPerViewNV", "int_3", 4279)}) {
        BuiltInModule module{"MeshNV", name, "", type, "Output", true, true, 3, "PerViewNV"};
        EXPECT_THAT(module.check(device), IsSilent());
        module.decoration.clear();
        EXPECT_THAT(module.check(device), ReportsOnly(rule_of(name, number)));
    }
}

struct IndicesRow {
    std::string name;
    std::string type;
    std::string topology;
    std::string layout;  // In GLSL.
    int mode_rule;
    int size_rule;
    int index_rule;
    int value_rule;
};

const std::vector<IndicesRow> kIndicesRows = {
    {"PrimitivePointIndicesEXT", "int", "OutputPoints", "points", 7042, 7046, 7045, 12335},
    {"PrimitiveLineIndicesEXT", "ivec2", "OutputLinesEXT", "lines", 7048, 7052, 7051, 12336},
    {"PrimitiveTriangleIndicesEXT", "ivec3", "OutputTrianglesEXT", "triangles", 7054, 7058, 7057, 12337},
};

TEST_F(BuiltIns, IndicesFitTheTopology) {
    for (const IndicesRow& row : kIndicesRows) {
        for (const bool is_used : {false, true}) {
            BuiltInModule module{"MeshEXT", row.name, "", row.type + "_3", "Output", is_used};
            module.topology = row.topology == "OutputPoints" ? "OutputLinesEXT" : "OutputPoints";
            EXPECT_THAT(module.check(device), ReportsOnly(rule_of(row.name, row.mode_rule)));
            module.topology = row.topology;
            EXPECT_THAT(module.check(device), IsSilent());
            module.type = row.type + "_2";
            EXPECT_THAT(module.check(device), ReportsOnly(rule_of(row.name, row.size_rule)));
        }
    }
    for (const auto& [topology, type, rule] :
         {std::tuple("OutputPoints", "int_3", vuid::PrimitiveIndicesNV_OutputPoints_04342),
          std::tuple("OutputLinesEXT", "int_6", vuid::PrimitiveIndicesNV_OutputLinesNV_04343),
          std::tuple("OutputTrianglesEXT", "int_9", vuid::PrimitiveIndicesNV_OutputTrianglesNV_04344)}) {
        BuiltInModule module{.model = "MeshNV",
                             .built_in = "PrimitiveIndicesNV",
                             .type = type,
                             .storage = "Output",
                             .topology = topology};
        EXPECT_THAT(module.check(device), IsSilent());
        module.type = "int_4";
        EXPECT_THAT(module.check(device), ReportsOnly(rule));
    }
}

Code mesh_of_four(const std::string& topology, const std::string& body) {
    return glsl(kMesh, "#extension GL_EXT_mesh_shader : require\nlayout(local_size_x = 4) in; layout(" + topology +
                           ", max_vertices = 8, max_primitives = 4) out;\nvoid main() {" + body + "}");
}

TEST_F(BuiltIns, IndicesAreBelowTheCounts) {
    for (const IndicesRow& row : kIndicesRows) {
        const auto check_write = [&](int primitive, int vertex) {
            const std::string type = row.type == "int" ? "uint" : replaced(row.type, "i", "u");
            return check_stage(device, kMesh,
                               mesh_of_four(row.layout, format_text("SetMeshOutputsEXT(3, 2); gl_{}[{}] = {}({});",
                                                                    row.name, primitive, type, vertex)));
        };
        EXPECT_THAT(check_write(1, 2), IsSilent());
        EXPECT_THAT(check_write(2, 2), ReportsOnly(rule_of(row.name, row.index_rule), "", "primitive count of 2"));
        EXPECT_THAT(check_write(1, 3), ReportsOnly(rule_of(row.name, row.value_rule), "", "vertex count of 3"));
    }
}

TEST_F(BuiltIns, IndicesAreFollowedThroughCode) {
    const auto check_body = [&](const std::string& counts, const std::string& body) {
        return check_stage(
            device, kMesh,
            mesh_of_four("triangles", "uint own = gl_LocalInvocationIndex; SetMeshOutputsEXT(" + counts + ");" +
                                          replaced(body, "indices", "gl_PrimitiveTriangleIndicesEXT")));
    };
    constexpr MessageId kIndex = vuid::PrimitiveTriangleIndicesEXT_PrimitiveTriangleIndicesEXT_07057;
    constexpr MessageId kValue = vuid::PrimitiveTriangleIndicesEXT_PrimitiveTriangleIndicesEXT_12337;
    EXPECT_THAT(check_body("4, 4", "indices[own] = uvec3(0, 1, own);"), IsSilent());
    EXPECT_THAT(check_body("4, 3", "indices[own] = uvec3(0, 1, own);"), ReportsOnly(kIndex, "", "with 3"));
    EXPECT_THAT(check_body("3, 4", "indices[own] = uvec3(0, 1, own);"), ReportsOnly(kValue));
    EXPECT_THAT(check_body("3, 3", "if (own < 3) { indices[own] = uvec3(0, 1, own); }"), IsSilent());
    EXPECT_THAT(check_body("3, 3", "if (own >= 3) { return; } indices[own] = uvec3(0, 1, own);"), IsSilent());
    EXPECT_THAT(check_body("3, 1", "if (own == 0) { indices[0] = uvec3(0, 1, 3); }"), WarnsOnly(kValue));
    EXPECT_THAT(check_body("gl_WorkGroupID.x, 1", "indices[0] = uvec3(0, 1, 7);"), IsSilent());
    EXPECT_THAT(check_body("gl_WorkGroupID.x, 1", "indices[0] = uvec3(0, 1, 8);"),
                ReportsOnly(kValue, "", "declares a vertex count of 8"));
}

TEST_F(BuiltIns, OfNvMeshShadersPassAsGlslangDeclaresThem) {
    const auto check_index = [&](int vertex) {
        return check_stage(device, kMesh,
                           glsl(kMesh, R"(
            #extension GL_NV_mesh_shader : require
            layout(triangles, max_vertices = 3, max_primitives = 2) out;
            void main() {
                gl_PrimitiveCountNV = gl_MeshViewCountNV + gl_MeshViewIndicesNV[0];
                gl_MeshVerticesNV[0].gl_PositionPerViewNV[0] = vec4(0);
                gl_MeshVerticesNV[0].gl_ClipDistancePerViewNV[0][1] = 0;
                gl_MeshPrimitivesNV[0].gl_LayerPerViewNV[0] = 0;
                gl_MeshPrimitivesNV[0].gl_ViewportMaskPerViewNV[0][0] = 0;
                gl_PrimitiveIndicesNV[1] = )" +
                                           std::to_string(vertex) + ";}"));
    };
    EXPECT_THAT(check_index(2), IsSilent());
    EXPECT_THAT(check_index(3), ReportsOnly(vuid::PrimitiveIndicesNV_PrimitiveIndicesNV_04341));
}

}  // namespace
}  // namespace shadervet::test
