// The workgroup size of compute, task and mesh shaders against the device's limits.
#include "rules/shader/limits/limits.h"

namespace shadervet {
namespace {

struct WorkgroupLimits {
    const char* name;  // What stands between "max" and "WorkGroup" in the limits' names.
    std::span<const uint32_t, 3> size;
    uint32_t invocations;
    std::array<MessageId, 3> size_rules;
    MessageId invocations_rule;
};

std::optional<WorkgroupLimits> limits_of(const ShaderCheck& check) {
    const VkPhysicalDeviceMeshShaderPropertiesEXT& mesh = check.device.properties.mesh_shader_ext;
    if (check.stage.is(VK_SHADER_STAGE_COMPUTE_BIT)) {
        return WorkgroupLimits{"Compute",
                               check.device.limits().maxComputeWorkGroupSize,
                               check.device.limits().maxComputeWorkGroupInvocations,
                               {vuid::RuntimeSpirv_x_06429, vuid::RuntimeSpirv_y_06430, vuid::RuntimeSpirv_z_06431},
                               vuid::RuntimeSpirv_x_06432};
    }
    // Without the extension its limits are unknown, and the stage itself has been reported.
    if (!check.device.has(Extension::EXT_mesh_shader)) {
        return std::nullopt;
    }
    if (check.shader.model() == spv::ExecutionModel::TaskEXT) {
        return WorkgroupLimits{
            "Task",
            mesh.maxTaskWorkGroupSize,
            mesh.maxTaskWorkGroupInvocations,
            {vuid::RuntimeSpirv_TaskEXT_07291, vuid::RuntimeSpirv_TaskEXT_07292, vuid::RuntimeSpirv_TaskEXT_07293},
            vuid::RuntimeSpirv_TaskEXT_07294};
    }
    if (check.shader.model() == spv::ExecutionModel::MeshEXT) {
        return WorkgroupLimits{
            "Mesh",
            mesh.maxMeshWorkGroupSize,
            mesh.maxMeshWorkGroupInvocations,
            {vuid::RuntimeSpirv_MeshEXT_07295, vuid::RuntimeSpirv_MeshEXT_07296, vuid::RuntimeSpirv_MeshEXT_07297},
            vuid::RuntimeSpirv_MeshEXT_07298};
    }
    return std::nullopt;
}

}  // namespace

void check_workgroup_size(ShaderCheck& check) {
    const std::optional<WorkgroupLimits> limits = limits_of(check);
    if (!limits) {
        return;
    }
    const size_t mark = check.findings.size();
    const spirv::WorkgroupSize size = check.shader.workgroup_size();
    for (size_t axis = 0; axis < size.size(); ++axis) {
        if (size[axis] > limits->size[axis]) {
            check.findings.error(limits->size_rules[axis], check.path,
                                 "has a workgroup size of {} in {}, but max{}WorkGroupSize[{}] is {}.", *size[axis],
                                 "xyz"[axis], limits -> name, axis, limits -> size[axis]);
        }
    }
    if (const std::optional<uint64_t> invocations = check.shader.workgroup_invocations();
        invocations > limits->invocations) {
        check.findings.error(limits->invocations_rule, check.path,
                             "has workgroups of {} x {} x {} = {} invocations, but max{}WorkGroupInvocations is {}.",
                             *size[0], *size[1], *size[2], *invocations, limits->name, limits->invocations);
    }
    for (Finding& finding : check.findings.since(mark)) {
        point_at_workgroup_size(finding, check.shader);
    }
}

}  // namespace shadervet
