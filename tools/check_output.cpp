#include "check_output.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/strings.h"
#include "source_files.h"

namespace shadervet {
namespace {

using Json = nlohmann::ordered_json;

// One line for each kind. JSON and SARIF have every name.
void remark_on_omissions(std::span<const Omission> omissions) {
    constexpr size_t kMostNames = 10;
    std::map<std::string_view, std::vector<const Omission*>> by_kind;
    for (const Omission& omission : omissions) {
        by_kind[omission.kind->name].push_back(&omission);
    }
    for (const auto& [name, all] : by_kind) {
        std::vector<std::string> names;
        for (const Omission* omission : std::span(all).first(std::min(all.size(), kMostNames))) {
            names.push_back(quote(omission->subject));
        }
        if (all.size() > names.size()) {
            names.push_back(format_text("{} more", all.size() - names.size()));
        }
        const OmissionKind& kind = *all[0]->kind;
        remark("note", format_text("passed over {} ({}): {}.", counted(all.size(), kind.noun), listing(names, "and"),
                                   kind.reason));
    }
}

}  // namespace

size_t CheckResult::count(Severity severity) const {
    return std::ranges::count(messages, severity, [](const Message& message) { return message.finding.severity; });
}

void print_document(const Json& document) { print_line(document.dump(2, ' ', true, Json::error_handler_t::replace)); }

void print_text(const CheckResult& result) {
    const Colour colour = colour_for(stdout);
    SourceFiles sources;
    for (Message message : result.messages) {
        // An editor opens `file:line` from the working folder.
        for (Note& note : message.finding.notes) {
            if (note.source && note.source->file != message.file) {
                note.source->file = sources.find(*note.source, message.file).value_or(note.source->file).string();
            }
        }
        print_line(render_text(message, colour));
    }
}

void print_json(const CheckResult& result) {
    Json messages = Json::array();
    for (const Message& message : result.messages) {
        messages.push_back(Json::parse(render_json(message)));
    }
    Json passed_over = Json::array();
    for (const auto& [kind, subject] : result.omissions) {
        passed_over.push_back({{"kind", kind->name}, {"subject", subject}, {"reason", kind->reason}});
    }
    print_document({{"profile", result.profile.empty() ? Json() : Json(result.profile)},
                    {"target", fmt::format("vulkan1.{}", VK_API_VERSION_MINOR(result.api_version))},
                    {"files", result.file_count},
                    {"unchecked_files", result.unchecked_file_count},
                    {"errors", result.count(Severity::Error)},
                    {"warnings", result.count(Severity::Warning)},
                    {"muted", total_of(result.muted)},
                    {"messages", messages},
                    {"problems", result.problems},
                    {"passed_over", passed_over}});
}

void print_summary(const CheckResult& result) {
    remark_on_omissions(result.omissions);
    if (!result.muted.empty()) {
        remark("note", muted_text(result.muted));
    }
    for (const std::string& problem : result.problems) {
        remark("error", problem);
    }
    const size_t unchecked = result.unchecked_file_count;
    remark("", format_text("{} checked{}{}: {}, {}.", counted(result.file_count, "file"),
                           result.profile.empty() ? "" : " against " + printable(result.profile),
                           unchecked == 0 ? "" : format_text(", and {} not or only in part", unchecked),
                           counted(result.count(Severity::Error), "error"),
                           counted(result.count(Severity::Warning), "warning")));
}

}  // namespace shadervet
