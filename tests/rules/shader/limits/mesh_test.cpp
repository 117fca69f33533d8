#include "support/interface_stages.h"

namespace shadervet::test {
namespace {

TEST(Mesh, DeclaredOutputsFitTheLimits) {
    TestDevice device;
    const auto check_counts = [&](const std::string& extension, uint32_t vertices, uint32_t primitives) {
        const Code code = glsl(kMesh, "#extension GL_" + extension +
                                          "_mesh_shader : require\n"
                                          "layout(lines, max_vertices = 11, max_primitives = 12) out; void main() {}");
        // The compiler has limits of its own.
        std::string text =
            replaced(disassemble(code), "OutputVertices 11", "OutputVertices " + std::to_string(vertices));
        text = replaced(text, "OutputPrimitivesEXT 12", "OutputPrimitivesEXT " + std::to_string(primitives));
        return check_stage(device, kMesh, assemble(text));
    };
    EXPECT_THAT(check_counts("NV", 256, 512), IsSilent());
    EXPECT_THAT(check_counts("NV", 257, 512), ReportsOnly(vuid::RuntimeSpirv_MeshNV_07113));
    EXPECT_THAT(check_counts("NV", 256, 513), ReportsOnly(vuid::RuntimeSpirv_MeshNV_07114));
    EXPECT_THAT(check_counts("EXT", 256, 256), IsSilent());
    EXPECT_THAT(check_counts("EXT", 257, 256),
                ReportsOnly(vuid::RuntimeSpirv_MeshEXT_07115, "", "257 output vertices"));
    EXPECT_THAT(check_counts("EXT", 256, 257), ReportsOnly(vuid::RuntimeSpirv_MeshEXT_07116));
}

TEST(Mesh, LaunchedWorkgroupsFitTheLimits) {
    TestDevice device;
    const StageCode task = stage(kTask, "layout(constant_id = 2) const uint k = 1;", "EmitMeshTasksEXT(n, m, k);");
    const std::array rules = {vuid::RuntimeSpirv_TaskEXT_07299, vuid::RuntimeSpirv_TaskEXT_07300,
                              vuid::RuntimeSpirv_TaskEXT_07301};
    for (uint32_t axis = 0; axis < rules.size(); ++axis) {
        EXPECT_THAT(alone(device, task, {{axis, 65535}}), IsSilent());
        EXPECT_THAT(alone(device, task, {{axis, 65536}}), ReportsOnly(rules[axis], "", "65536"));
    }
    EXPECT_THAT(alone(device, task, {{0, 2048}, {2, 2048}}), IsSilent());
    EXPECT_THAT(alone(device, task, {{0, 2048}, {2, 2049}}),
                ReportsOnly(vuid::RuntimeSpirv_TaskEXT_07302, "", "2048 x 1 x 2049"));
    EXPECT_THAT(alone(device, stage(kTask, "", "EmitMeshTasksEXT(65535, 65535, gl_WorkGroupID.x);")), IsSilent());
}

TEST(Mesh, SetOutputsFitTheDeclaredOnes) {
    TestDevice device;
    const StageCode mesh = stage(kMesh, "", "SetMeshOutputsEXT(n, m);");
    EXPECT_THAT(alone(device, mesh, {{0, 3}, {1, 2}}), IsSilent());
    EXPECT_THAT(alone(device, mesh, {{0, 4}, {1, 2}}), ReportsOnly(vuid::RuntimeSpirv_MeshEXT_07332, "", "4 vertices"));
    EXPECT_THAT(alone(device, mesh, {{0, 3}, {1, 3}}),
                ReportsOnly(vuid::RuntimeSpirv_MeshEXT_07333, "", "3 primitives"));
}

TEST(Mesh, PrimitiveIndexIsBelowTheCount) {
    TestDevice device;
    const auto check_body = [&](const std::string& body, uint32_t count) {
        return alone(
            device,
            stage(kMesh, "layout(location = 0) perprimitiveEXT out float p[]; layout(location = 1) out float v[];",
                  "SetMeshOutputsEXT(3, n); v[2] = 1;" + body),
            {{0, count}});
    };
    constexpr MessageId kRule = vuid::RuntimeSpirv_MeshEXT_12333;
    EXPECT_THAT(check_body("p[1] = 1;", 2), IsSilent());
    EXPECT_THAT(check_body("p[1] = 1;", 1), ReportsOnly(kRule, "", "\"p\" with 1"));
    EXPECT_THAT(check_body("gl_MeshPrimitivesEXT[1].gl_PrimitiveID = 1;", 1), ReportsOnly(kRule));
    EXPECT_THAT(check_body("p[gl_LocalInvocationIndex] = 1;", 1), IsSilent());
    EXPECT_THAT(check_body("if (gl_WorkGroupID.x > 1) { p[1] = 1; }", 1), WarnsOnly(kRule));
    EXPECT_THAT(check_body("if (gl_WorkGroupID.x > 1) { return; } p[1] = 1;", 1), WarnsOnly(kRule));
}

TEST(Mesh, PointsHaveASize) {
    TestDevice device(DeviceSetup::everything().without(Feature::maintenance5));
    const auto points = [](const std::string& body) {
        return stage(kMesh, "layout(points, max_vertices = 1, max_primitives = 1) out;", body);
    };
    constexpr MessageId kRule = vuid::RuntimeSpirv_MeshEXT_09218;
    const std::string one = "SetMeshOutputsEXT(1, 1); gl_MeshVerticesEXT[0].gl_Position = vec4(0);";
    EXPECT_THAT(alone(device, points(one + "gl_MeshVerticesEXT[0].gl_PointSize = 1;")), IsSilent());
    EXPECT_THAT(alone(device, points(one)), ReportsOnly(kRule, "", "maintenance5"));
    EXPECT_THAT(alone(device, points("SetMeshOutputsEXT(0, 0);")), IsSilent());
    EXPECT_THAT(alone(device, points("SetMeshOutputsEXT(1, gl_WorkGroupID.x);")), WarnsOnly(kRule));
    TestDevice newer;
    EXPECT_THAT(alone(newer, points(one)), IsSilent());
}

TEST(Mesh, DerivativesNeedTheProperty) {
    const std::string text = disassemble(stage(kTask, "layout(local_size_x = 4) in;").code);
    const Code code =
        assemble(replaced(replaced(text, "OpCapability MeshShadingEXT",
                                   "OpCapability MeshShadingEXT\nOpCapability ComputeDerivativeGroupLinearKHR\n"
                                   "OpExtension \"SPV_KHR_compute_shader_derivatives\""),
                          "LocalSize 4 1 1", "LocalSize 4 1 1\nOpExecutionMode %main DerivativeGroupLinearKHR"));
    const auto check_with = [&](VkBool32 is_supported) {
        return check_stage(DeviceSetup::everything().with_properties([&](DeviceProperties& properties) {
            properties.compute_shader_derivatives_khr.meshAndTaskShaderDerivatives = is_supported;
        }),
                           kTask, code);
    };
    EXPECT_THAT(check_with(VK_TRUE), IsSilent());
    EXPECT_THAT(check_with(VK_FALSE), ReportsOnly(vuid::RuntimeSpirv_meshAndTaskShaderDerivatives_10153));
}

TEST(Mesh, AnUnknownGroupCountLimitIsNoLimit) {
    TestDevice device(DeviceSetup::everything().with_properties([](DeviceProperties& all) {
        all.mesh_shader_ext.maxMeshWorkGroupCount[0] = 0;
        all.mesh_shader_ext.maxMeshWorkGroupTotalCount = 0;
    }));
    EXPECT_THAT(alone(device, stage(kTask, "", "EmitMeshTasksEXT(2, 1, 1);")), IsSilent());
}

}  // namespace
}  // namespace shadervet::test
