#include "rules/shader/paths/path_cases.h"

namespace shadervet::test {
namespace {

using enum Outcome;

const std::string kUniforms = "layout(push_constant) uniform U { int n; } u;";
const PathRule kVertex{VK_SHADER_STAGE_VERTEX_BIT, kUniforms, vuid::RuntimeSpirv_maintenance5_09190};
const PathRule kGeometry{VK_SHADER_STAGE_GEOMETRY_BIT,
                         kUniforms + "layout(triangles) in; layout(points, max_vertices = 4) out;",
                         vuid::RuntimeSpirv_maintenance5_10934};

TEST(PointSize, IsWrittenOnAllPathsOrNone) {
    expect_outcomes(kVertex, {
                                 {Error, "gl_Position = vec4(0); if (u.n > 0) gl_PointSize = 2;"},
                                 {Silent, "gl_PointSize = 2; if (u.n > 0) gl_Position = vec4(0);"},
                                 {Silent, "if (u.n > 0) gl_Position = vec4(0);"},
                                 {Warning, "if (bitCount(u.n) > 3) gl_PointSize = 2;"},
                             });
    expect_outcomes({VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT, "layout(quads, point_mode) in;", kVertex.on_pipeline},
                    {
                        {Error, "if (gl_TessCoord.x > 0.5) return; gl_PointSize = 2;"},
                        {Silent, "if (gl_TessCoord.x > 1.5) return; gl_PointSize = 2;"},
                    });
    expect_outcomes({VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT, "layout(vertices = 3) out;", kVertex.on_pipeline},
                    {
                        {Error, "if (gl_InvocationID < 2) gl_out[gl_InvocationID].gl_PointSize = 2;"},
                        {Silent, "if (gl_InvocationID < 3) gl_out[gl_InvocationID].gl_PointSize = 2;"},
                    });
}

TEST(PointSize, IsWrittenForAllEmittedVerticesOrNone) {
    expect_outcomes(kGeometry, {
                                   {Silent, "for (int i = 0; i < u.n; ++i) { gl_PointSize = 2; EmitVertex(); }"},
                                   {Error, "gl_PointSize = 2; for (int i = 0; i < u.n; ++i) EmitVertex();"},
                                   {Error, "if (u.n > 0) gl_PointSize = 2; EmitVertex();"},
                                   {Error, "EmitVertex(); gl_PointSize = 2; EmitVertex();"},
                                   {Silent, "if (u.n > 0) return; gl_PointSize = 2; EmitVertex();"},
                                   {Silent, "EmitVertex(); gl_PointSize = 2;"},
                               });
}

TEST(PointSize, HasTheseRulesOnlyWithMaintenance5) {
    const DeviceSetup setup = DeviceSetup::everything().without(Feature::maintenance5);
    expect_outcomes(kVertex, {{Silent, "if (u.n > 0) gl_PointSize = 2;"}}, {}, setup);
    expect_outcomes(kGeometry, {{Silent, "if (u.n > 0) gl_PointSize = 2; EmitVertex();"}}, {}, setup);
}

}  // namespace
}  // namespace shadervet::test
