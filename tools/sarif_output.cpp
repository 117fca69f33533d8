// SARIF 2.1.0, with the properties that GitHub code scanning requires.
#include <algorithm>
#include <cctype>
#include <nlohmann/json.hpp>

#include "base/key.h"
#include "base/strings.h"
#include "check_output.h"
#include "rule_descriptions.h"
#include "source_files.h"

namespace shadervet {
namespace {

using Json = nlohmann::ordered_json;

std::string uri_of(const platform::Path& path) {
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

void replace_all(std::string& text, std::string_view before, std::string_view after) {
    for (size_t at = text.find(before); at != std::string::npos; at = text.find(before, at + after.size())) {
        text.replace(at, before.size(), after);
    }
}

std::string cut_at_word(const std::string& text, size_t longest) {
    return text.size() <= longest ? text : text.substr(0, std::min(text.rfind(' ', longest), longest)) + " ...";
}

Json sarif_rule(const std::string& id) {
    constexpr size_t kLongestTitle = 160;
    constexpr size_t kLongestDescription = 900;  // GitHub takes 1000 characters.
    const std::vector<RuleDescription> found = describe_rules({.ids = {id}});
    const RuleDescription rule = found.empty() ? RuleDescription{.text = id} : found[0];
    Json json = {{"id", id},
                 {"shortDescription", sarif_text(cut_at_word(rule.text, kLongestTitle))},
                 {"fullDescription", sarif_text(cut_at_word(rule.text, kLongestDescription))},
                 {"help", sarif_text(format_text("{}\n\n{}To mute this rule, add {} to the setting message_id_filter.",
                                                 rule.text, rule.url.empty() ? "" : rule.url + "\n\n", id))}};
    if (!rule.url.empty()) {
        json["helpUri"] = rule.url;
    }
    return json;
}

// Drops the numbers that an edit elsewhere in the shader changes: SPIR-V IDs, offsets and lines.
std::string without_positions(std::string_view text) {
    std::string kept;
    for (const char letter : normalized(text)) {
        const auto follows = [&](std::string_view word) { return kept.ends_with(word); };
        if (std::isdigit(static_cast<uint8_t>(letter)) == 0 ||
            std::ranges::none_of(std::array{"%", " id ", "<id> ", " id '", "<id> '", "byte ", "line "}, follows)) {
            kept += letter;
        }
    }
    return kept;
}

class SarifResults {
  public:
    Json result_of(const Message& message, size_t rule_index) {
        const Finding& finding = message.finding;
        const platform::Path checked = sources_.relative_path(message.file);
        const SourceLine* source = first_source(finding);
        const std::optional<platform::Path> file =
            source != nullptr ? sources_.find(*source, message.file) : std::nullopt;
        return {{"ruleId", finding.id.name},
                {"ruleIndex", rule_index},
                {"level", finding.severity == Severity::Information ? "note" : severity_name(finding.severity)},
                {"message", sarif_text(with_local_paths(text_of(message), message))},
                {"analysisTarget", {{"uri", uri_of(checked)}}},
                {"locations", Json::array({file ? location_of(*file, *source) : start_of(checked)})},
                {"relatedLocations", related_locations(message)},
                {"partialFingerprints", {{"primaryLocationLineHash", fingerprint_of(message, source, file)}}}};
    }

  private:
    // A region is required even where no line is known.
    static Json start_of(const platform::Path& file) { return location_of(file, 1, 0); }

    static Json location_of(const platform::Path& file, uint32_t line, size_t width) {
        const Json region = {{"startLine", line}, {"startColumn", 1}, {"endLine", line}, {"endColumn", width + 1}};
        return {{"physicalLocation", {{"artifactLocation", {{"uri", uri_of(file)}}}, {"region", region}}}};
    }

    Json location_of(const platform::Path& file, const SourceLine& source) {
        const auto starts_character = [](char byte) { return (byte & 0xC0) != 0x80; };
        const std::string_view line = sources_.line_in(file, source.line).value_or(source.text);
        Json location = location_of(file, source.line, std::ranges::count_if(line, starts_character));
        if (!source.text.empty()) {
            location["physicalLocation"]["region"]["snippet"]["text"] = printable(source.text);
        }
        return location;
    }

    Json related_locations(const Message& message) {
        Json related = Json::array();
        for (const Note& note : message.finding.notes) {
            if (const auto file = note.source ? sources_.find(*note.source, message.file) : std::nullopt) {
                Json& location = related.emplace_back(location_of(*file, *note.source));
                location["id"] = related.size();
                if (!note.text.empty()) {
                    location["message"] = sarif_text(with_local_paths(printable(note.text), message));
                }
            }
        }
        return related;
    }

    std::string text_of(const Message& message) {
        std::string text = sentence_of(message);
        for (const auto& note : message.finding.notes) {
            // A line that can have no location is given in the text.
            if (note.source && !sources_.find(*note.source, message.file)) {
                text += format_text("\n{}:{}{}{}", printable(file_name_of(note.source->file)), note.source->line,
                                    note.source->text.empty() ? "" : " | ", printable(note.source->text));
            }
            text += note.text.empty() ? "" : "\n" + printable(note.text);
        }
        for (const std::string& hint : message.finding.hints) {
            text += "\nhint: " + printable(hint);
        }
        return text;
    }

    // Makes the checked files' paths relative, and leaves only the names of the files that they were compiled from.
    std::string with_local_paths(std::string text, const Message& message) const {
        const auto replace = [&](const std::string& path, const std::string& local) {
            replace_all(text, quote(path), quote(local));
        };
        const Finding& finding = message.finding;
        if (finding.shader) {
            replace(finding.shader->source_file, file_name_of(finding.shader->source_file));
        }
        if (finding.other_shader) {
            const ShaderLabel& other = finding.other_shader->label;
            replace(other.source_file, file_name_of(other.source_file));
            replace(other.name, sources_.relative_path(other.name).generic_string());
        }
        return text;
    }

    // Hashes what the finding says and the text of its line, but not where that is. Equal ones are numbered.
    std::string fingerprint_of(const Message& message, const SourceLine* source,
                               const std::optional<platform::Path>& file) {
        std::string_view line = source != nullptr ? source->text : std::string_view();
        if (line.empty() && file) {
            line = sources_.line_in(*file, source->line).value_or("");
        }
        const ShaderLabel shader = message.finding.shader.value_or(ShaderLabel());
        const uint64_t hash = xxh3_64(format_text(
            "{}\n{}\n{}\n{}\n{}\n{}", message.finding.id.name, sources_.relative_path(message.file).generic_string(),
            shader.stage, shader.entry_point, without_positions(message.finding.text), without_spaces(line)));
        return format_text("{:016x}:{}", hash, ++occurrences_[hash]);
    }

    SourceFiles sources_;
    std::map<uint64_t, size_t> occurrences_;
};

Json sarif_invocation(const CheckResult& result) {
    Json invocation = {{"executionSuccessful", result.problems.empty()}};
    const std::string working_folder = printable((std::filesystem::current_path() / "").string());
    const auto notify = [&](const char* level, std::string text) {
        if (working_folder.size() > 1) {
            replace_all(text, working_folder, "");
        }
        invocation["toolExecutionNotifications"].push_back({{"level", level}, {"message", sarif_text(text)}});
    };
    for (const std::string& problem : result.problems) {
        notify("error", problem);
    }
    for (const auto& [kind, subject] : result.omissions) {
        notify("note", format_text("passed over the {} {}: {}.", kind->noun, quote(subject), kind->reason));
    }
    if (!result.muted.empty()) {
        notify("note", muted_text(result.muted));
    }
    return invocation;
}

}  // namespace

void print_sarif(const CheckResult& result) {
    Json rules = Json::array();
    Json results = Json::array();
    SarifResults writer;
    std::map<std::string_view, size_t> rule_indexes;
    for (const Message& message : result.messages) {
        const auto [entry, is_new] = rule_indexes.try_emplace(message.finding.id.name, rules.size());
        if (is_new) {
            rules.push_back(sarif_rule(message.finding.id.name));
        }
        results.push_back(writer.result_of(message, entry->second));
    }
    Json run;
    run["tool"]["driver"] = {{"name", "Shadervet"}, {"version", SHADERVET_VERSION}, {"rules", rules}};
    run["invocations"].push_back(sarif_invocation(result));
    run["columnKind"] = "unicodeCodePoints";
    run["results"] = results;
    print_document(
        {{"$schema", "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"},
         {"version", "2.1.0"},
         {"runs", Json::array({run})}});
}

}  // namespace shadervet
