#include "rules/shader/paths/path_cases.h"

namespace shadervet::test {
namespace {

using enum Outcome;

const std::string kIndexUniforms = "layout(push_constant) uniform U { int n; int first; int second; } u;\n";

// Runs the cases with OUT as gl_Layer, and as gl_ViewportIndex.
void expect_for_both(VkShaderStageFlagBits stage, const std::string& head, const std::vector<PathCase>& cases) {
    const std::string start = "#extension GL_ARB_shader_viewport_layer_array : require\n" + kIndexUniforms + head;
    expect_outcomes({stage, start + "\n#define OUT gl_Layer", vuid::VkPipelineShaderStageCreateInfo_stage_02596,
                     vuid::VkShaderCreateInfoEXT_pCode_08456},
                    cases);
    expect_outcomes({stage, start + "\n#define OUT gl_ViewportIndex", vuid::VkPipelineShaderStageCreateInfo_stage_02597,
                     vuid::VkShaderCreateInfoEXT_pCode_08457},
                    cases);
}

void expect_for_geometry(const std::string& topology, const std::vector<PathCase>& cases) {
    expect_for_both(VK_SHADER_STAGE_GEOMETRY_BIT, "layout(" + topology + R"(, max_vertices = 18) out;
        layout(triangles, invocations = 6) in;
        layout(location = 0) in int given[];
        void emit() { gl_Position = gl_in[0].gl_Position; gl_PointSize = 1; EmitVertex(); }
        #define VERTEX(value) { OUT = value; emit(); }
        #define THREE for (int i = 0; i < 3; ++i))",
                    cases);
}

TEST(PerPrimitive, FollowsTheOutputTopology) {
    const std::string two = "VERTEX(0) VERTEX(1)";
    const std::string three = "VERTEX(0) VERTEX(0) VERTEX(1)";
    expect_for_geometry("points", {{Silent, three}});
    expect_for_geometry("line_strip",
                        {{Error, two}, {Silent, "VERTEX(0) VERTEX(0) EndPrimitive(); VERTEX(1) VERTEX(1)"}});
    expect_for_geometry("triangle_strip", {
                                              {Silent, two},
                                              {Error, three},
                                              {Silent, "VERTEX(0) VERTEX(0) EndPrimitive(); VERTEX(1)"},
                                              {Error, "THREE VERTEX(0) THREE VERTEX(1)"},
                                              {Silent, "THREE VERTEX(0) EndPrimitive(); THREE VERTEX(1)"},
                                              {Error, "emit(); VERTEX(1) VERTEX(1)"},
                                              {Silent, "THREE { OUT = 0; VERTEX(1) } OUT = 2;"},
                                          });
}

TEST(PerPrimitive, AcceptsTheUsualCubeMapShaders) {
    expect_for_geometry(
        "triangle_strip",
        {
            {Silent, "for (int face = 0; face < 6; ++face) { OUT = face; THREE emit(); EndPrimitive(); }"},
            {Error, "for (int face = 0; face < 6; ++face) { OUT = face; THREE emit(); } EndPrimitive();"},
            {Silent, "for (int face = 0; face < 6; ++face) { THREE VERTEX(u.first * 6 + face) EndPrimitive(); }"},
            {Error, "for (int face = 0; face < 6; ++face) { THREE VERTEX(u.first * 6 + i) EndPrimitive(); }"},
            {Silent, "for (int face = 0; face < u.n; ++face) { THREE VERTEX(face) EndPrimitive(); }"},
            {Error, "for (int face = 0; face < u.n; ++face) { THREE VERTEX(face) }"},
            {Silent,
             "for (int f = 0; f < 6; ++f) { if ((u.n & 1 << f) == 0) continue; THREE VERTEX(f) EndPrimitive(); }"},
            {Silent, "for (int f = 0; f < 2; ++f) { for (int i = 0; i < u.n; ++i) VERTEX(f) EndPrimitive(); }"},
            {Silent, "THREE VERTEX(gl_InvocationID)"},
            {Silent, "THREE VERTEX(kFaces[gl_InvocationID])", "const int kFaces[6] = {1, 0, 3, 2, 5, 4};"},
        });
}

TEST(PerPrimitive, IsAnErrorOnlyForValuesThatMustDiffer) {
    expect_for_geometry(
        "triangle_strip",
        {
            {Silent, "THREE VERTEX(given[i])"},
            {Silent, "THREE VERTEX(int(gl_in[i].gl_Position.w))"},
            {Silent, "THREE VERTEX(u.n > 0 ? 1 : 2)"},
            {Error, "THREE VERTEX(gl_in[i].gl_Position.x > 0 ? 1 : 2)"},
            {Warning, "THREE VERTEX(given[i] > 0 ? 1 : 2)"},
            {Warning, "VERTEX(u.first) VERTEX(u.first) VERTEX(u.second)"},
            {Silent, "if (u.first != u.second) return; VERTEX(u.first) VERTEX(u.first) VERTEX(u.second)"},
            {Error, "VERTEX(0) VERTEX(0) if (u.n > 0) OUT = 1; emit();"},
            {Silent, "VERTEX(0) VERTEX(0) if (gl_InvocationID > 5) OUT = 1; emit();"},
            {Silent, "THREE VERTEX(i * kStep)", "layout(constant_id = 0) const int kStep = 1;", {{0, 0}}},
            {Error, "THREE VERTEX(i * kStep)", "layout(constant_id = 0) const int kStep = 0;", {{0, 1}}},
        });
}

TEST(PerPrimitive, InVertexShaders) {
    expect_for_both(VK_SHADER_STAGE_VERTEX_BIT, "layout(location = 0) in int given;",
                    {
                        {Silent, "OUT = given;"},
                        {Silent, "OUT = gl_InstanceIndex;"},
                        {Silent, "if (given > 0) OUT = 1; else OUT = 2;"},
                        {Silent, "OUT = gl_VertexIndex / 3;"},
                        {Silent, "OUT = gl_VertexIndex / u.n;"},
                        {Silent, "OUT = gl_VertexIndex * u.n;"},
                        {Silent, "OUT = gl_VertexIndex; OUT = 0;"},
                        {Warning, "OUT = gl_VertexIndex;"},
                        {Warning, "OUT = u.first + gl_VertexIndex % 3;"},
                    });
}

TEST(PerPrimitive, InTessellationShaders) {
    const std::string by_corner = "gl_PointSize = 1; OUT = gl_TessCoord.x > 0.5 ? 1 : 0;";
    expect_for_both(
        VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT, "layout(location = 0) in int given[];",
        {
            {Error, by_corner, "layout(triangles) in;"},
            {Silent, by_corner, "layout(triangles, point_mode) in;"},
            {Error, "OUT = int(gl_TessCoord.y * 4);", "layout(quads) in;"},
            {Silent, "OUT = int(gl_TessCoord.y * 4);", "layout(isolines) in;"},
            {Silent, "OUT = int(gl_TessCoord.x + gl_TessCoord.y + gl_TessCoord.z);", "layout(triangles) in;"},
            {Silent, "OUT = given[0] + gl_PrimitiveID;", "layout(triangles) in;"},
            {Silent, "OUT = gl_TessCoord.x > 0.5 ? given[0] : given[1];", "layout(triangles) in;"},
        });
}

}  // namespace
}  // namespace shadervet::test
