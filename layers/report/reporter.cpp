#include "report/reporter.h"

#include <algorithm>

#include "base/text_file.h"
#include "findings/own_ids.h"
#include "platform/system.h"
#include "report/consequences.h"

namespace shadervet {
namespace {

bool is_selected(const ReportFlags& flags, Severity severity) {
    switch (severity) {
        case Severity::Error: return flags.error;
        case Severity::Warning: return flags.warning;
        default: return flags.information;
    }
}

}  // namespace

bool is_muted(const MessageFilter& filter, std::string_view id) {
    return std::ranges::any_of(filter.ids, [&](const std::string& muted) { return equals_ignoring_case(id, muted); }) ||
           std::ranges::any_of(filter.endings, [&](const std::string& ending) { return id.ends_with(ending); }) ||
           std::ranges::find(filter.numbers, id_number(id)) != filter.numbers.end();
}

Reporter::Reporter(ReportSettings settings) : settings_(std::move(settings)), log_(settings_.log_filename) {
    if (!settings_.json_log_filename.empty()) {
        json_log_.emplace(settings_.json_log_filename);
    }
}

void Reporter::check_logs(Findings& findings) const {
    if (!log_.failure().empty()) {
        findings.warning(own_id::kLogFile, {}, "log_filename {} cannot be opened: {}. Its default, stdout, is used.",
                         quote(settings_.log_filename), log_.failure());
    }
    if (json_log_ && !json_log_->failure().empty()) {
        findings.warning(own_id::kLogFile, {}, "json_log_filename {} cannot be opened: {}.",
                         quote(settings_.json_log_filename), json_log_->failure());
    }
}

bool Reporter::report(std::string_view command, const Findings& findings, ObjectRef parent, const DebugNames& names,
                      const Amend& amend) {
    bool must_fail = findings.refuses_call();
    std::vector<Finding> folded;
    if (const auto failure =
            attempt([&] { folded = fold_consequences(findings.all(), settings_.message_id_filter); })) {
        report_failure(command, *failure, parent, names);
    }
    for (const Finding& finding : folded) {
        std::unique_ptr<Outgoing> outgoing;
        if (const auto failure = attempt([&] { outgoing = prepare(command, finding, parent, names, amend); })) {
            report_failure(command, *failure, parent, names);
        } else if (outgoing) {
            must_fail |= send(*outgoing);
        }
    }
    return must_fail;
}

void Reporter::report_failure(std::string_view command, const OwnFailure& failure, ObjectRef parent,
                              const DebugNames& names) {
    std::unique_ptr<Outgoing> outgoing;
    // If this fails too, there is not even the memory to say so.
    attempt([&] {
        Findings findings;
        const Finding& finding =
            findings.warning(own_id::kInternalFailure, {},
                             "Shadervet itself failed ({}). This is not the application's fault; the call goes on, "
                             "but not all of it is checked.",
                             failure.reason());
        outgoing = prepare(command, finding, parent, names, {});
    });
    if (outgoing) {
        send(*outgoing);
    }
}

uint64_t Reporter::count_occurrence(MessageId id) {
    const std::scoped_lock lock(mutex_);
    return ++occurrences_[id.name];
}

std::unique_ptr<Reporter::Outgoing> Reporter::prepare(std::string_view command, const Finding& finding,
                                                      ObjectRef parent, const DebugNames& names, const Amend& amend) {
    if (is_muted(settings_.message_id_filter, finding.id.name)) {
        tally_.add(command, finding, Fate::Muted);
        return nullptr;
    }
    const uint64_t limit = settings_.enable_message_limit ? settings_.duplicate_message_limit : 0;
    const uint64_t occurrence = count_occurrence(finding.id);
    const bool is_within_limit = limit == 0 || occurrence <= limit;
    tally_.add(command, finding, is_within_limit ? Fate::Delivered : Fate::PastDuplicateLimit);
    if (!is_within_limit) {
        return nullptr;
    }
    auto outgoing = std::make_unique<Outgoing>(Outgoing{compose(command, finding, parent, names)});
    Message& message = outgoing->message;
    message.is_last_of_its_id = occurrence == limit;
    if (amend) {
        amend(message);
    }
    outgoing->text = settings_.message_format_json ? render_json(message) : render_text(message);
    outgoing->audience = listeners_.audience_for(message);
    // The logs come first, since a callback may throw or end the process.
    write_logs(*outgoing);
    return outgoing;
}

void Reporter::write_logs(const Outgoing& outgoing) const {
    const auto& [message, text, audience] = outgoing;
    if (json_log_ && json_log_->failure().empty()) {
        json_log_->write(render_json(message));
    }
    if (!is_selected(settings_.report_flags, message.finding.severity)) {
        return;
    }
    const DebugActions& actions = settings_.debug_action;
    if (actions.log || (actions.log_unless_callback && audience.callbacks.empty())) {
        const bool has_colour = !settings_.message_format_json && colour_for(log_.stream()) == Colour::On;
        log_.write(has_colour ? render_text(message, Colour::On) : text);
    }
    if (actions.debug_output) {
        platform::write_debug_output(text);
    }
}

bool Reporter::send(const Outgoing& outgoing) const {
    const bool asks_to_fail = outgoing.audience.notify(outgoing.message, outgoing.text);
    if (outgoing.message.finding.severity != Severity::Error || !settings_.report_flags.error) {
        return asks_to_fail;
    }
    if (settings_.debug_action.break_into_debugger) {
        attempt(platform::break_if_debugged);
    }
    return asks_to_fail || settings_.debug_action.fail;
}

}  // namespace shadervet
