// The payload that a task shader hands to a mesh shader.
#include <algorithm>

#include "rules/common/wording.h"
#include "rules/interface/link.h"
#include "spirv/analysis/control_flow/certain_code.h"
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

// The rule is about accesses that happen, so one inside a branch only makes a fault likely.
Severity severity_of_access(const spirv::Shader& mesh) {
    const bool is_certain = std::ranges::any_of(mesh.fact<spirv::CertainCode>().instructions(), [&](Instruction one) {
        return one.is(spv::Op::OpLoad) && spirv::storage_class(mesh.module(), one.word(3)) == kPayload;
    });
    return is_certain ? Severity::Error : Severity::Warning;
}

// Those that may start a mesh shader.
std::vector<Instruction> launches_of(const spirv::Shader& task) {
    std::vector<Instruction> launches = task.all(spv::Op::OpEmitMeshTasksEXT);
    std::erase_if(launches, [&](Instruction launch) {
        return std::ranges::any_of(launch.words_from(1).first(3),
                                   [&](spirv::Id count) { return task.constants().integer(count) == 0U; });
    });
    return launches;
}

uint64_t size_of(const spirv::Shader& shader, spirv::Id type) {
    return spirv::TypeSizes(shader, std::span(&type, 1)).of(type).packed;
}

void payload_types_match(const Link& link, spirv::Id given, const spirv::Variable& taken, Findings& findings) {
    const spirv::Id given_type = spirv::data_type(link.producing().module(), given);
    const auto difference = spirv::find_difference(link.producing(), given_type, link.consuming(), taken.type);
    if (!difference) {
        return;
    }
    // The specification does not say what matches. Two views of the same bytes may.
    const uint64_t given_size = size_of(link.producing(), given_type);
    const uint64_t taken_size = size_of(link.consuming(), taken.type);
    findings
        .add(given_size != taken_size ? severity_of_access(link.consuming()) : Severity::Warning,
             vuid::RuntimeSpirv_MeshEXT_12380, link.consumer.path,
             format_text("reads the task payload {} of {} bytes, which does not match the {} of {} bytes that the task "
                         "shader passes.",
                         variable_text(link.consuming(), taken.id, taken.type), taken_size,
                         variable_text(link.producing(), given, given_type), given_size))
        .note(variable_note(link.consuming(), taken.id))
        .note(variable_note(link.producing(), given, link.producer_text()))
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
    const spirv::Variable* taken = used_payload(link.consuming());
    const std::vector<Instruction> launches = launches_of(link.producing());
    if (taken == nullptr || launches.empty()) {
        return;
    }
    // An entry point has at most one payload variable.
    const auto passing = std::ranges::find_if(launches, [](Instruction launch) { return launch.word(4) != 0; });
    if (passing == launches.end()) {
        check_absent_payload(link.consuming(), link.consumer.path, "the task shader passes none to OpEmitMeshTasksEXT",
                             findings);
    } else {
        payload_types_match(link, passing->word(4), *taken, findings);
    }
}

}  // namespace shadervet
