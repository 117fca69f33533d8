#include "rules/common/wording.h"

#include <algorithm>

#include "spirv/facts/resource_uses.h"
#include "spirv/source/source_lines.h"

namespace shadervet {
namespace {

Note note_at(spirv::SourceLocation place, std::string remark) {
    return {std::move(remark), SourceLine{std::string(place.file), place.line, std::move(place.text)}};
}

std::string enabler_text(const Enabler& enabler, const DeviceDescription& device) {
    if (enabler.feature) {
        return device.where_to_enable(*enabler.feature);
    }
    if (enabler.property == nullptr) {
        return to_text(enabler.providers);
    }
    return format_text("{} (with {})", enabler.property, to_text(enabler.providers));
}

}  // namespace

Note instruction_note(const spirv::Module& module, spirv::Instruction instruction, std::string remark) {
    if (std::optional<spirv::SourceLocation> place = spirv::source_of(module, instruction)) {
        return note_at(std::move(*place), std::move(remark));
    }
    const auto offset = static_cast<size_t>(instruction.data() - module.words().data()) * sizeof(uint32_t);
    const spirv::Id id = instruction.result_id();
    const bool could_have_line = module.function_of(instruction) != nullptr || instruction.is(spv::Op::OpVariable);
    return {format_text("{}{} at byte {:#x}{}{}", id != 0 ? format_text("%{} = ", id) : "", instruction.opcode(),
                        offset, remark.empty() ? "" : ": ", remark),
            std::nullopt, could_have_line && !spirv::has_source_lines(module)};
}

Note variable_note(const spirv::Shader& shader, spirv::Id variable, std::string_view owner) {
    const spirv::Module& module = shader.module();
    const std::string name = spirv::variable_name(module, variable);
    const std::string subject = owner.empty() ? quote(name) : format_text("{}'s {}", owner, quote(name));
    if (std::optional<spirv::SourceLocation> place = spirv::source_of(module, module.definition(variable))) {
        return note_at(std::move(*place), subject + " is declared here");
    }
    if (std::optional<spirv::SourceLocation> place = spirv::first_mention(module, name)) {
        return note_at(std::move(*place), subject + " is first named here");
    }
    if (spirv::has_source_lines(module)) {
        if (auto place = spirv::source_of(module, shader.fact<spirv::ResourceUses>().first(variable))) {
            return note_at(std::move(*place), subject + " is first used here");
        }
    }
    return instruction_note(module, module.definition(variable), "declares " + subject);
}

Finding& point_at(Finding& finding, const spirv::Shader& shader, spirv::Instruction instruction, std::string remark) {
    const bool is_variable = instruction.is(spv::Op::OpVariable) || instruction.is(spv::Op::OpUntypedVariableKHR);
    return finding.note(is_variable && remark.empty()
                            ? variable_note(shader, instruction.result_id())
                            : instruction_note(shader.module(), instruction, std::move(remark)));
}

std::string variable_text(const spirv::Shader& shader, spirv::Id variable, spirv::Id type, uint32_t member) {
    const std::string name = quote(spirv::variable_name(shader.module(), variable, member));
    return type != 0 ? format_text("{} ({})", name, spirv::type_name(shader, type)) : name;
}

std::string not_enabled(Feature feature, const DeviceDescription& device) {
    return device.where_to_enable(feature) + " is not enabled";
}

std::string ways_to_enable(std::span<const Enabler> enablers, const DeviceDescription& device) {
    std::vector<std::string> ways;
    for (const Enabler& enabler : enablers) {
        if (std::string way = enabler_text(enabler, device); std::ranges::find(ways, way) == ways.end()) {
            ways.push_back(std::move(way));
        }
    }
    return listing(ways, "or");
}

// Debug information has no line for an execution mode, so this searches the source for the GLSL and HLSL keywords.
void point_at_workgroup_size(Finding& finding, const spirv::Shader& shader) {
    for (const char* word : {"local_size_x", "local_size_x_id", "local_size_y", "local_size_z", "numthreads"}) {
        if (std::optional<spirv::SourceLocation> place = spirv::first_mention(shader.module(), word)) {
            finding.note({"", SourceLine{std::string(place->file), place->line, std::move(place->text)}});
            return;
        }
    }
}

}  // namespace shadervet
