// The workgroup size of compute, task and mesh shaders against the device's limits.
#include "rules/shader/limits/workgroup_size.h"

#include "spirv/source/source_lines.h"

namespace shadervet {
namespace {

struct WorkgroupLimits {
    const char* name;  // What stands between "max" and "WorkGroup" in the limits' names.
    std::span<const uint32_t, 3> size;
    uint32_t invocations;
    std::array<MessageId, 3> size_rules;
    MessageId invocations_rule;
};

std::optional<WorkgroupLimits> limits_of(const Stage& stage, const DeviceDescription& device) {
    const VkPhysicalDeviceMeshShaderPropertiesEXT& mesh = device.properties.mesh_shader_ext;
    if (stage.is(VK_SHADER_STAGE_COMPUTE_BIT)) {
        return WorkgroupLimits{"Compute",
                               device.limits().maxComputeWorkGroupSize,
                               device.limits().maxComputeWorkGroupInvocations,
                               {vuid::RuntimeSpirv_x_06429, vuid::RuntimeSpirv_y_06430, vuid::RuntimeSpirv_z_06431},
                               vuid::RuntimeSpirv_x_06432};
    }
    // Without the extension its limits are unknown, and the stage itself has been reported.
    if (!device.has(Extension::EXT_mesh_shader)) {
        return std::nullopt;
    }
    if (stage.shader->model() == spv::ExecutionModel::TaskEXT) {
        return WorkgroupLimits{
            "Task",
            mesh.maxTaskWorkGroupSize,
            mesh.maxTaskWorkGroupInvocations,
            {vuid::RuntimeSpirv_TaskEXT_07291, vuid::RuntimeSpirv_TaskEXT_07292, vuid::RuntimeSpirv_TaskEXT_07293},
            vuid::RuntimeSpirv_TaskEXT_07294};
    }
    if (stage.shader->model() == spv::ExecutionModel::MeshEXT) {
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

// Debug information gives no line for an execution mode, so this goes by the words of GLSL and HLSL.
void point_at_workgroup_size(Finding& finding, const spirv::Shader& shader) {
    for (const char* word : {"local_size_x", "local_size_x_id", "local_size_y", "local_size_z", "numthreads"}) {
        if (std::optional<spirv::SourcePlace> place = spirv::first_mention(shader.module(), word)) {
            finding.note({"", SourceLine{std::string(place->file), place->line, std::move(place->text)}});
            return;
        }
    }
}

void check_workgroup_size(const Stage& stage, const DeviceDescription& device, Findings& findings) {
    const std::optional<WorkgroupLimits> limits = limits_of(stage, device);
    if (!limits) {
        return;
    }
    const size_t mark = findings.size();
    const spirv::WorkgroupSize size = stage.shader->workgroup_size();
    for (size_t axis = 0; axis < size.size(); ++axis) {
        if (size[axis] > limits->size[axis]) {
            findings.error(limits->size_rules[axis], stage.path,
                           "has a workgroup size of {} in {}, but max{}WorkGroupSize[{}] is {}.", *size[axis],
                           "xyz"[axis], limits -> name, axis, limits -> size[axis]);
        }
    }
    if (const std::optional<uint64_t> invocations = stage.shader->workgroup_invocations();
        invocations > limits->invocations) {
        findings.error(limits->invocations_rule, stage.path,
                       "has workgroups of {} x {} x {} = {} invocations, but max{}WorkGroupInvocations is {}.",
                       *size[0], *size[1], *size[2], *invocations, limits->name, limits->invocations);
    }
    for (Finding& finding : findings.since(mark)) {
        point_at_workgroup_size(finding, *stage.shader);
    }
}

}  // namespace shadervet
