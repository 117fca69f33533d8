#include "rules/wording.h"

#include <algorithm>

namespace shadervet {

Finding& point_at(Finding& finding, const spirv::Shader& shader, spirv::Instruction instruction, std::string remark) {
    if (std::optional<spirv::SourcePlace> place = spirv::source_of(shader.module(), instruction)) {
        return finding.note(
            {std::move(remark), SourceLine{std::string(place->file), place->line, std::move(place->text)}});
    }
    const auto offset = static_cast<size_t>(instruction.data() - shader.module().words().data()) * sizeof(uint32_t);
    finding.note(format_text("{} at byte {:#x}{}{}", instruction.opcode(), offset, remark.empty() ? "" : ": ", remark));
    constexpr std::string_view kHint = "compile with -g (glslang, slangc) or -Zi (DXC) to see source lines here.";
    const bool could_have_line = shader.module().function_of(instruction) != nullptr;
    if (could_have_line && std::ranges::find(finding.hints, kHint) == finding.hints.end()) {
        finding.hint(std::string(kHint));
    }
    return finding;
}

std::string variable_text(const spirv::Shader& shader, spirv::Id variable, spirv::Id type, uint32_t member) {
    const std::string name = quote(spirv::variable_name(shader.module(), variable, member));
    return type != 0 ? format_text("{} ({})", name, spirv::type_name(shader, type)) : name;
}

std::string not_enabled(Feature feature, const DeviceDescription& device) {
    return device.where_to_enable(feature) + " is not enabled";
}

}  // namespace shadervet
