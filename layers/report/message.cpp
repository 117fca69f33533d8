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

// `in the pipeline with the vertex shader ("sky", entry point "main"), the fragment shader (...)`
std::string introduction_of(const PipelineShaders& shaders) {
    std::string text = "in the pipeline with";
    for (size_t index = 0; index < shaders.first.size(); ++index) {
        const ShaderLabel& shader = shaders.first[index];
        const std::string details = details_of(shader);
        const char* separator = index + 1 == shaders.count ? " and" : ",";
        text += fmt::format("{} the {}{}shader{}", index == 0 ? "" : separator, shader.stage,
                            shader.stage.empty() ? "" : " ", details.empty() ? "" : " (" + details + ")");
    }
    const size_t unnamed = shaders.count - shaders.first.size();
    return unnamed == 0 ? text : fmt::format("{} and {} more", text, unnamed);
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
    if (PipelineShaders& shaders = message.finding.pipeline_shaders; !shaders.first.empty()) {
        for (ShaderLabel& shader : shaders.first) {
            add_debug_name(shader, names);
            message.finding.object(shader.module);
        }
        message.finding.note(introduction_of(shaders));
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
