// A single stage's inputs, outputs and workgroup memory.
#include "rules/interface/interface_rules.h"
#include "rules/interface/link.h"
#include "rules/stage_rules.h"
#include "spirv/core/types.h"

namespace shadervet {
namespace {

// The first input or output that holds a number of that width.
const spirv::Variable* find_with_width(const spirv::Shader& shader, uint32_t width) {
    const auto has_width = [&](spirv::Instruction type) {
        return (type.is(spv::Op::OpTypeInt) || type.is(spv::Op::OpTypeFloat)) && type.word(2) == width;
    };
    for (const spirv::Variable& variable : shader.variables()) {
        if ((variable.storage == spv::StorageClass::Input || variable.storage == spv::StorageClass::Output) &&
            spirv::find_in_type(shader.module(), variable.type, has_width)) {
            return &variable;
        }
    }
    return nullptr;
}

void narrow_types_are_allowed(const Stage& stage, const DeviceDescription& device, Findings& findings) {
    const spirv::Shader& shader = *stage.shader;
    if (const spirv::Variable* variable = find_with_width(shader, 8)) {
        findings
            .error(vuid::RuntimeSpirv_None_10980, stage.path,
                   "has the {} {}, but no input or output may hold 8-bit values.", direction_name(variable->storage),
                   variable_text(shader, variable->id, variable->type))
            .hint("pass the values in a 32-bit integer.")
            .note(variable_note(shader, variable->id));
    }
    if (const spirv::Variable* variable =
            device.has(Feature::storageInputOutput16) ? nullptr : find_with_width(shader, 16)) {
        findings
            .error(vuid::RuntimeSpirv_storageInputOutput16_11162, stage.path, "has 16-bit values in its {} {}, but {}.",
                   direction_name(variable->storage), variable_text(shader, variable->id, variable->type),
                   not_enabled(Feature::storageInputOutput16, device))
            .note(variable_note(shader, variable->id));
    }
}

}  // namespace

void check_stage_interface(const Stage& stage, const DeviceDescription& device, Findings& findings) {
    if (stage.is(VK_SHADER_STAGE_ALL_GRAPHICS | kMeshPipelineStages)) {
        narrow_types_are_allowed(stage, device, findings);
        check_location_limits(stage, device, findings);
        check_clip_and_cull(stage, device, findings);
        check_transform_feedback(stage, device, findings);
    }
    if (stage.is(kMeshPipelineStages)) {
        check_mesh_and_task(stage, device, findings);
    }
    if (stage.is(VK_SHADER_STAGE_MESH_BIT_EXT) &&
        (stage.owner.shader_flags & VK_SHADER_CREATE_NO_TASK_SHADER_BIT_EXT) != 0) {
        check_absent_payload(*stage.shader, stage.path, "its flags have VK_SHADER_CREATE_NO_TASK_SHADER_BIT_EXT",
                             findings);
    }
    if (stage.is(kWorkgroupStages)) {
        check_memory_sizes(stage, device, findings);
    }
}

}  // namespace shadervet
