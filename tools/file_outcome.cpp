#include "file_outcome.h"

#include <algorithm>

#include "base/text_file.h"
#include "findings/own_ids.h"
#include "report/reporter.h"
#include "shader_files.h"

namespace shadervet {
namespace {

bool has_id(const Message& message, MessageId id) { return std::string_view(message.finding.id.name) == id.name; }

// Whether a fault has kept the validator or the other rules from seeing all of the code.
bool is_stopped_by_fault(const FileReport& report) {
    const auto says_so = [](const Message& message) {
        return has_id(message, own_id::kCodeUnchecked) || has_id(message, own_id::kCodePartlyValidated);
    };
    return std::ranges::any_of(report.messages, says_so) ||
           std::ranges::any_of(report.stages, [](const LinkableStage& stage) { return !stage.shader; });
}

std::string why_incomplete(const FileReport& report, const MessageFilter& filter) {
    const char* muted_error = nullptr;
    bool shows_error = false;
    for (const Message& message : report.messages) {
        if (has_id(message, own_id::kLimit)) {
            return printable(message.place.empty() ? "it" : message.place) + " " + printable(message.finding.text);
        }
        if (message.finding.severity == Severity::Error) {
            const bool is_hidden = is_muted(filter, message.finding.id.name);
            shows_error |= !is_hidden;
            muted_error = is_hidden ? message.finding.id.name : muted_error;
        }
    }
    // A file with an error that is shown has its verdict, however far the other rules came.
    if (shows_error) {
        return "";
    }
    if (muted_error == nullptr) {
        return is_stopped_by_fault(report) ? "the SPIR-V validator does not accept its code." : "";
    }
    const bool reached_no_stage = report.stages.empty();
    return reached_no_stage || is_stopped_by_fault(report)
               ? format_text("the muted error {} keeps other rules from running.", muted_error)
               : "";
}

}  // namespace

FileOutcome check_one_file(const platform::Path& file, FileChecker& checker, const Settings& settings) {
    FileOutcome outcome;
    try {
        outcome.report = check_shader_file(file, checker, settings.limits);
        if (const std::string cause = why_incomplete(outcome.report, settings.report.message_id_filter);
            !cause.empty()) {
            outcome.problem = InputError(file, 0, "is not checked in full: " + cause).what();
        }
    } catch (const InputError& error) {
        outcome.problem = error.what();
    } catch (const std::exception& failure) {
        outcome.problem =
            InputError(file, 0, format_text("Shadervet itself failed on it ({}).", failure.what())).what();
    }
    return outcome;
}

}  // namespace shadervet
