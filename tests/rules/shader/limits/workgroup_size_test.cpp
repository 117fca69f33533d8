#include "support/single_stage.h"

namespace shadervet::test {
namespace {

struct SizeCase {
    VkShaderStageFlagBits stage;
    const char* source;
    std::array<MessageId, 4> rules;
};

const DeviceSetup kSmallWorkgroups = DeviceSetup::everything().with_properties([](DeviceProperties& properties) {
    VkPhysicalDeviceLimits& limits = properties.core.limits;
    VkPhysicalDeviceMeshShaderPropertiesEXT& mesh = properties.mesh_shader_ext;
    limits.maxComputeWorkGroupInvocations = mesh.maxTaskWorkGroupInvocations = mesh.maxMeshWorkGroupInvocations = 16;
    for (uint32_t* size : {limits.maxComputeWorkGroupSize, mesh.maxTaskWorkGroupSize, mesh.maxMeshWorkGroupSize}) {
        std::fill_n(size, 3, 8);
    }
});

void expect_limits(const SizeCase& tested, uint32_t vulkan) {
    std::string source = tested.stage == VK_SHADER_STAGE_COMPUTE_BIT ? "" : "#extension GL_EXT_mesh_shader : require\n";
    source += "layout(local_size_x_id = 0, local_size_y_id = 1, local_size_z_id = 2) in;";
    const Code code = glsl(tested.stage, source + tested.source, {.vulkan = vulkan});
    TestDevice device(kSmallWorkgroups);
    for (uint32_t axis = 0; axis < 3; ++axis) {
        EXPECT_THAT(check_stage(device, tested.stage, code, {{{axis, 8}}}), IsSilent());
        EXPECT_THAT(check_stage(device, tested.stage, code, {{{axis, 9}}}),
                    ReportsOnly(tested.rules[axis], "", "size of 9"));
    }
    EXPECT_THAT(check_stage(device, tested.stage, code, {{{0, 4}, {1, 2}, {2, 2}}}), IsSilent());
    EXPECT_THAT(check_stage(device, tested.stage, code, {{{0, 3}, {1, 3}, {2, 2}}}),
                ReportsOnly(tested.rules[3], "", "= 18"));
}

TEST(WorkgroupSize, IsSpecializedAndWithinTheLimits) {
    const std::array<SizeCase, 3> cases = {{
        {VK_SHADER_STAGE_COMPUTE_BIT,
         "void main() {}",
         {vuid::RuntimeSpirv_x_06429, vuid::RuntimeSpirv_y_06430, vuid::RuntimeSpirv_z_06431,
          vuid::RuntimeSpirv_x_06432}},
        {VK_SHADER_STAGE_TASK_BIT_EXT,
         "void main() { EmitMeshTasksEXT(1, 1, 1); }",
         {vuid::RuntimeSpirv_TaskEXT_07291, vuid::RuntimeSpirv_TaskEXT_07292, vuid::RuntimeSpirv_TaskEXT_07293,
          vuid::RuntimeSpirv_TaskEXT_07294}},
        {VK_SHADER_STAGE_MESH_BIT_EXT,
         "layout(points, max_vertices = 1, max_primitives = 1) out; void main() {}",
         {vuid::RuntimeSpirv_MeshEXT_07295, vuid::RuntimeSpirv_MeshEXT_07296, vuid::RuntimeSpirv_MeshEXT_07297,
          vuid::RuntimeSpirv_MeshEXT_07298}},
    }};
    for (const SizeCase& tested : cases) {
        expect_limits(tested, VK_API_VERSION_1_2);  // The WorkgroupSize built-in.
        expect_limits(tested, VK_API_VERSION_1_3);  // LocalSizeId.
    }
}

}  // namespace
}  // namespace shadervet::test
