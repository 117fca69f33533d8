#include "check_output.h"

#include <algorithm>
#include <filesystem>
#include <map>
#include <nlohmann/json.hpp>

#include "console.h"

namespace shadervet {
namespace {

using Json = nlohmann::ordered_json;

void print_document(const Json& document) { print_line(document.dump(2, ' ', true, Json::error_handler_t::replace)); }

// A relative path stays relative, which is how CI services match it to the repository.
std::string uri_of(const std::string& file) {
    const std::filesystem::path path = std::filesystem::path(file).lexically_normal();
    std::string uri = path.is_absolute() ? "file://" : "";
    for (const char letter : path.generic_string()) {
        const auto byte = static_cast<uint8_t>(letter);
        const bool is_plain = (byte < 0x80 && std::isalnum(byte) != 0) ||
                              std::string_view("-._~/").find(letter) != std::string_view::npos;
        uri += is_plain ? std::string(1, letter) : fmt::format("%{:02X}", unsigned{byte});
    }
    return uri;
}

// In SARIF's text, square brackets make links and braces make placeholders.
Json sarif_text(std::string_view text) {
    std::string escaped;
    for (size_t index = 0; index < text.size(); ++index) {
        escaped += text.substr(index).starts_with("](") ? "\\" : "";
        escaped.append(text[index] == '{' || text[index] == '}' ? 2 : 1, text[index]);
    }
    return {{"text", escaped}};
}

Json location_of(const std::string& file, const SourceLine* source) {
    Json physical;
    physical["artifactLocation"]["uri"] = uri_of(source != nullptr ? source->file : file);
    if (source != nullptr) {
        physical["region"]["startLine"] = source->line;
    }
    if (source != nullptr && !source->text.empty()) {
        physical["region"]["snippet"]["text"] = printable(source->text);
    }
    return {{"physicalLocation", physical}};
}

bool is_placed(const Note& note) { return note.source && !note.source->file.empty() && note.source->line != 0; }

Json sarif_rule(MessageId id) {
    Json rule = {{"id", id.name}};
    if (const RuleText* text = find_rule_text(id.name)) {
        rule["fullDescription"] = sarif_text(text->text);
        rule["helpUri"] = specification_url(*text);
    }
    return rule;
}

Json sarif_result(const Message& message, size_t rule_index) {
    const Finding& finding = message.finding;
    std::string text = sentence_of(message);
    Json related = Json::array();
    for (const Note& note : finding.notes) {
        text += note.text.empty() ? "" : "\n" + printable(note.text);
        if (is_placed(note)) {
            Json& location = related.emplace_back(location_of(message.file, &*note.source));
            location["id"] = related.size();
            if (!note.text.empty()) {
                location["message"] = sarif_text(printable(note.text));
            }
        }
    }
    for (const std::string& hint : finding.hints) {
        text += "\nhint: " + printable(hint);
    }
    const auto first = std::ranges::find_if(finding.notes, is_placed);
    return {{"ruleId", finding.id.name},
            {"ruleIndex", rule_index},
            {"level", finding.severity == Severity::Information ? "note" : severity_name(finding.severity)},
            {"message", sarif_text(text)},
            {"analysisTarget", {{"uri", uri_of(message.file)}}},
            {"locations",
             Json::array({location_of(message.file, first != finding.notes.end() ? &*first->source : nullptr)})},
            {"relatedLocations", related}};
}

}  // namespace

size_t CheckResult::count(Severity severity) const {
    return std::ranges::count(messages, severity, [](const Message& message) { return message.finding.severity; });
}

void print_text(const CheckResult& result) {
    const Colour colour = colour_for(stdout);
    for (const Message& message : result.messages) {
        print_line(render_text(message, colour));
    }
}

void print_json(const CheckResult& result) {
    Json messages = Json::array();
    for (const Message& message : result.messages) {
        messages.push_back(Json::parse(render_json(message)));
    }
    print_document({{"profile", result.profile.empty() ? Json() : Json(result.profile)},
                    {"target", fmt::format("vulkan1.{}", VK_API_VERSION_MINOR(result.api_version))},
                    {"files", result.file_count},
                    {"errors", result.count(Severity::Error)},
                    {"warnings", result.count(Severity::Warning)},
                    {"messages", messages},
                    {"problems", result.problems}});
}

void print_sarif(const CheckResult& result) {
    Json rules = Json::array();
    Json results = Json::array();
    std::map<std::string_view, size_t> rule_indexes;
    for (const Message& message : result.messages) {
        const auto [entry, is_new] = rule_indexes.try_emplace(message.finding.id.name, rules.size());
        if (is_new) {
            rules.push_back(sarif_rule(message.finding.id));
        }
        results.push_back(sarif_result(message, entry->second));
    }
    Json invocation = {{"executionSuccessful", result.problems.empty()}};
    for (const std::string& problem : result.problems) {
        invocation["toolExecutionNotifications"].push_back({{"level", "error"}, {"message", sarif_text(problem)}});
    }
    Json run;
    run["tool"]["driver"] = {{"name", "Shadervet"}, {"version", SHADERVET_VERSION}, {"rules", rules}};
    run["invocations"].push_back(invocation);
    run["results"] = results;
    print_document(
        {{"$schema", "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"},
         {"version", "2.1.0"},
         {"runs", Json::array({run})}});
}

}  // namespace shadervet
