#include "report/message.h"

namespace shadervet {
namespace {

std::string label_text(const ShaderLabel& shader) {
    std::string text = shader.stage.empty() ? "shader" : shader.stage + " shader";
    if (!shader.name.empty()) {
        text += " " + quote(shader.name);
    }
    if (!shader.source_file.empty()) {
        text += " from " + quote(shader.source_file);
    }
    if (!shader.entry_point.empty()) {
        text += ", entry point " + quote(shader.entry_point);
    }
    return text;
}

std::string headline(const Message& message) {
    const Finding& finding = message.finding;
    std::string text = fmt::format("{}: {}(): ", severity_name(finding.severity), message.command);
    if (!finding.path.empty()) {
        text += finding.path.text() + " ";
    }
    if (finding.shader) {
        text += fmt::format("({}) ", label_text(*finding.shader));
    }
    return text + printable(finding.text);
}

std::string note_text(const Note& note) {
    if (!note.source) {
        return "\n  " + printable(note.text);
    }
    const std::string place = fmt::format("{}:{}", printable(note.source->file), note.source->line);
    if (note.source->text.empty()) {
        return fmt::format("\n  {}: {}", place, printable(note.text));
    }
    std::string text = fmt::format("\n  {} | {}", place, printable(note.source->text));
    return note.text.empty() ? text : fmt::format("{}\n  {:{}}   {}", text, "", place.size(), printable(note.text));
}

std::string objects_text(std::span<const NamedObject> objects) {
    std::string text;
    for (const auto& [object, name] : objects) {
        text += format_text("{}{} {:#x}", text.empty() ? "\n  objects: " : ", ", object.type, object.handle);
        text += name.empty() ? "" : " " + quote(name);
    }
    return text;
}

}  // namespace

std::string render_text(const Message& message) {
    const Finding& finding = message.finding;
    std::string text = headline(message);
    for (const Note& note : finding.notes) {
        text += note_text(note);
    }
    for (const std::string& hint : finding.hints) {
        text += "\n  hint: " + printable(hint);
    }
    text += objects_text(message.objects);
    text += fmt::format("\n  {}", finding.id.name);
    if (const RuleText* rule = find_rule_text(finding.id.name)) {
        text += fmt::format(": {}\n  {}", rule->text, specification_url(*rule));
    }
    if (message.is_last_of_its_id) {
        text += "\n  This ID has reached duplicate_message_limit and is not reported again.";
    }
    return text;
}

}  // namespace shadervet
