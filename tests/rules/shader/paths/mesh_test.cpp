#include "rules/shader/paths/path_cases.h"

namespace shadervet::test {
namespace {

using enum Outcome;

const std::string kHead = R"(
    #extension GL_EXT_mesh_shader : require
    layout(local_size_x = 4, local_size_y = 2) in;
    layout(push_constant) uniform U { int n; } u;
)";

TEST(MeshOutputs, AreSetAtMostOnceAndUniformly) {
    expect_outcomes({VK_SHADER_STAGE_MESH_BIT_EXT,
                     kHead + "layout(points, max_vertices = 1, max_primitives = 1) out;\n"
                             "void set() { SetMeshOutputsEXT(0, 0); }",
                     vuid::RuntimeSpirv_MeshEXT_07118},
                    {
                        {Silent, "set();"},
                        {Error, "set(); set();"},
                        {Silent, "if (u.n > 0) { set(); return; } set();"},
                        {Error, "if (u.n > 0) set(); set();"},
                        {Silent, "if (u.n > 0) set(); if (u.n <= 0) set();"},
                        {Silent, "for (int i = 0; i < 1; ++i) set();"},
                        {Error, "for (int i = 0; i < u.n; ++i) set();"},
                        {Silent, "for (int i = 0; i < u.n; ++i) if (i == 0) set();"},
                        {Warning, "if (bitCount(u.n) > 3) set(); set();"},
                        {Silent, "if (gl_WorkGroupID.x == 0) set();"},
                        {Error, "if (gl_LocalInvocationIndex == 0) set();"},
                        {Error, "if (gl_GlobalInvocationID.x < u.n) set();"},
                        {Silent, "if (gl_LocalInvocationID.y < 2) set();"},
                        {Silent, "if (gl_GlobalInvocationID.x / 4 == 0) set();"},
                    });
}

TEST(MeshTasks, AreEmittedExactlyOnceAndUniformly) {
    expect_outcomes(
        {VK_SHADER_STAGE_TASK_BIT_EXT, kHead, vuid::RuntimeSpirv_TaskEXT_07117},
        {
            {Silent, "EmitMeshTasksEXT(1, 1, 1);"},
            {Error, ""},
            {Error, "if (u.n > 0) EmitMeshTasksEXT(1, 1, 1);"},
            {Silent, "if (u.n > 0) EmitMeshTasksEXT(1, 1, 1); EmitMeshTasksEXT(0, 0, 0);"},
            {Error, "if (gl_LocalInvocationID.x > 0) EmitMeshTasksEXT(1, 1, 1); EmitMeshTasksEXT(0, 0, 0);"},
            {Warning, "if (bitCount(u.n) > 3) EmitMeshTasksEXT(1, 1, 1);"},
        });
}

}  // namespace
}  // namespace shadervet::test
