#include <nlohmann/json.hpp>

#include "report/message.h"

namespace shadervet {
namespace {

using Json = nlohmann::ordered_json;

Json to_json(const std::optional<ShaderLabel>& shader) {
    if (!shader) {
        return nullptr;
    }
    return {{"stage", shader->stage},
            {"name", shader->name},
            {"source_file", shader->source_file},
            {"entry_point", shader->entry_point}};
}

Json to_json(const Note& note) {
    Json source;
    if (note.source) {
        source = {{"file", note.source->file}, {"line", note.source->line}, {"text", note.source->text}};
    }
    return {{"text", note.text}, {"source", source}};
}

Json to_json(const NamedObject& named) {
    // A handle is a string, because many JSON readers round 64-bit numbers.
    return {{"type", to_text(named.object.type)},
            {"handle", fmt::format("{:#x}", named.object.handle)},
            {"name", named.name}};
}

Json to_json(const RuleText* rule) {
    return rule != nullptr ? Json{{"text", rule->text}, {"url", specification_url(*rule)}} : Json();
}

template <class Item>
Json to_json(const std::vector<Item>& items) {
    Json array = Json::array();
    for (const Item& item : items) {
        array.push_back(to_json(item));
    }
    return array;
}

}  // namespace

std::string render_json(const Message& message) {
    const Finding& finding = message.finding;
    const Json json = {
        {"severity", severity_name(finding.severity)},
        {"id", finding.id.name},
        {"id_number", id_number(finding.id.name)},
        {"command", message.command},
        {"file", message.file},
        {"path", message.place},
        {"shader", to_json(finding.shader)},
        {"other_shader", finding.other_shader ? to_json(std::optional(finding.other_shader->label)) : Json()},
        {"pipeline_shaders", to_json(finding.pipeline_shaders.first)},
        {"text", finding.text},
        {"notes", to_json(finding.notes)},
        {"hints", finding.hints},
        {"objects", to_json(message.objects)},
        {"specification", to_json(find_rule_text(finding.id.name))},
        {"limit_reached", message.is_last_of_its_id},
        {"saved_code", message.saved_code},
        {"reproduce", message.reproduce},
    };
    // ASCII only, so that no control character of a user's name reaches a terminal.
    return json.dump(-1, ' ', true, Json::error_handler_t::replace);
}

}  // namespace shadervet
