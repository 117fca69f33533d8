// The payload that a task shader hands to a mesh shader.
#include <algorithm>

#include "rules/interface/link.h"
#include "spirv/analysis/control_flow/unconditional_code.h"
#include "spirv/core/types.h"
#include "spirv/facts/types/type_sizes.h"

namespace shadervet {
namespace {

using spirv::Instruction;

constexpr spv::StorageClass kPayload = spv::StorageClass::TaskPayloadWorkgroupEXT;

const spirv::Variable* used_payload(const spirv::Shader& mesh) {
    const auto found = std::ranges::find_if(mesh.variables(), [](const spirv::Variable& variable) {
        return variable.storage == kPayload && variable.is_statically_used;
    });
    return found != mesh.variables().end() ? &*found : nullptr;
}

// The rule applies only to accesses that are executed, so a conditional access gives just a warning.
Severity severity_of_access(const spirv::Shader& mesh) {
    const bool is_certain =
        std::ranges::any_of(mesh.fact<spirv::UnconditionalCode>().instructions(), [&](Instruction one) {
            return one.is(spv::Op::OpLoad) && spirv::storage_class(mesh.module(), one.pointer()) == kPayload;
        });
    return is_certain ? Severity::Error : Severity::Warning;
}

// Returns the OpEmitMeshTasksEXT instructions that have no constant group count of zero.
std::vector<Instruction> nonempty_emits(const spirv::Shader& task) {
    std::vector<Instruction> emits = task.all(spv::Op::OpEmitMeshTasksEXT);
    std::erase_if(emits, [&](Instruction emit) {
        return std::ranges::any_of(std::array{emit.group_count_x(), emit.group_count_y(), emit.group_count_z()},
                                   [&](spirv::Id count) { return task.constants().integer(count) == 0U; });
    });
    return emits;
}

uint64_t size_of(const spirv::Shader& shader, spirv::Id type) {
    return spirv::TypeSizes(shader, std::span(&type, 1)).of(type).packed;
}

void payload_types_match(const Link& link, spirv::Id written, const spirv::Variable& read, Findings& findings) {
    const spirv::Id written_type = spirv::data_type(link.producing().module(), written);
    const auto difference = spirv::find_difference(link.producing(), written_type, link.consuming(), read.type);
    if (!difference) {
        return;
    }
    // The specification does not define when payloads match. Different types of the same size give only a warning.
    const uint64_t written_size = size_of(link.producing(), written_type);
    const uint64_t read_size = size_of(link.consuming(), read.type);
    findings
        .add(written_size != read_size ? severity_of_access(link.consuming()) : Severity::Warning,
             vuid::RuntimeSpirv_MeshEXT_12380, link.consumer.path,
             format_text("reads the task payload {} of {} bytes, which does not match the {} of {} bytes that the task "
                         "shader passes.",
                         variable_text(link.consuming(), read.id, read.type), read_size,
                         variable_text(link.producing(), written, written_type), written_size))
        .note(variable_note(link.consuming(), read.id))
        .note(variable_note(link.producing(), written, link.producer_text()))
        .note(link.difference_text(*difference));
}

}  // namespace

void check_absent_payload(const spirv::Shader& mesh, const FieldPath& path, const char* reason, Findings& findings) {
    if (const spirv::Variable* payload = used_payload(mesh)) {
        findings
            .add(severity_of_access(mesh), vuid::RuntimeSpirv_MeshEXT_12380, path,
                 format_text("reads the task payload {}, but {}.", variable_text(mesh, payload->id, payload->type),
                             reason))
            .note(variable_note(mesh, payload->id));
    }
}

void check_payload_without_task_shader(ShaderCheck& check) {
    if (check.stage.is(VK_SHADER_STAGE_MESH_BIT_EXT) &&
        (check.stage.shader_flags & VK_SHADER_CREATE_NO_TASK_SHADER_BIT_EXT) != 0) {
        check_absent_payload(check.shader, check.path, "its flags have VK_SHADER_CREATE_NO_TASK_SHADER_BIT_EXT",
                             check.findings);
    }
}

void check_task_payload(const Link& link, Findings& findings) {
    const spirv::Variable* read = used_payload(link.consuming());
    const std::vector<Instruction> emits = nonempty_emits(link.producing());
    if (read == nullptr || emits.empty()) {
        return;
    }
    // An entry point has at most one payload variable.
    const auto with_payload =
        std::ranges::find_if(emits, [](Instruction emit) { return emit.has(spv::Operand::Payload); });
    if (with_payload == emits.end()) {
        check_absent_payload(link.consuming(), link.consumer.path, "the task shader passes none to OpEmitMeshTasksEXT",
                             findings);
    } else {
        payload_types_match(link, with_payload->payload(), *read, findings);
    }
}

}  // namespace shadervet
