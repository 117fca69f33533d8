#include "report/message.h"

#include <algorithm>

#include "base/key.h"
#include "platform/system.h"

namespace shadervet {
namespace {

void add_debug_name(ShaderLabel& shader, const DebugNames& names) {
    if (shader.name.empty() && shader.module.handle != 0) {
        shader.name = names(shader.module);
    }
}

std::string introduction_of(const OtherShader& other) {
    const std::string details = details_of(other.label);
    return other.path.empty() ? fmt::format("the {} shader is {}", other.label.stage, details)
                              : fmt::format("the {} shader is {} ({})", other.label.stage, other.path.text(), details);
}

}  // namespace

Message compose(std::string_view command, const Finding& finding, ObjectRef parent, const DebugNames& names) {
    Message message{.command = command, .place = finding.path.text(), .finding = finding};
    if (std::optional<ShaderLabel>& shader = message.finding.shader) {
        add_debug_name(*shader, names);
        message.finding.object(shader->module);
    }
    if (std::optional<OtherShader>& other = message.finding.other_shader) {
        add_debug_name(other->label, names);
        message.finding.note(introduction_of(*other)).object(other->label.module);
    }
    for (const ObjectRef object : message.finding.object(parent).objects) {
        message.objects.push_back({object, names(object)});
    }
    return message;
}

uint32_t id_number(std::string_view id) {
    constexpr uint32_t kKhronosSeed = 8;
    return xxh32(id, kKhronosSeed);
}

Colour colour_for(std::FILE* stream) {
    return platform::is_terminal(stream) && platform::environment_variable("NO_COLOR").empty() ? Colour::On
                                                                                               : Colour::Off;
}

const SourceLine* first_source(const Finding& finding) {
    const auto found = std::ranges::find_if(finding.notes, [](const Note& note) { return note.source.has_value(); });
    return found != finding.notes.end() ? &*found->source : nullptr;
}

const char* severity_name(Severity severity) {
    switch (severity) {
        case Severity::Error: return "error";
        case Severity::Warning: return "warning";
        case Severity::Information: return "info";
    }
    return "";
}

std::string specification_url(const RuleText& rule) {
    return fmt::format("https://docs.vulkan.org/spec/latest/{}#{}", rule.page, rule.vuid);
}

}  // namespace shadervet
