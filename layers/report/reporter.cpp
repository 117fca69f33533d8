#include "report/reporter.h"

#include <algorithm>

#include "base/text_file.h"
#include "findings/own_ids.h"
#include "platform/system.h"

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
    return std::ranges::any_of(filter.ids, [&](const std::string& muted) { return is_same_word(id, muted); }) ||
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
                      const std::function<void(Message&)>& amend) {
    const uint64_t limit = settings_.enable_message_limit ? settings_.duplicate_message_limit : 0;
    bool must_fail = findings.refuses_call();
    for (const Finding& finding : findings.all()) {
        if (is_muted(settings_.message_id_filter, finding.id.name)) {
            tally_.add(command, finding, Fate::Muted);
            continue;
        }
        const uint64_t occurrence = count_occurrence(finding.id);
        const bool is_within_limit = limit == 0 || occurrence <= limit;
        tally_.add(command, finding, is_within_limit ? Fate::Delivered : Fate::PastDuplicateLimit);
        if (is_within_limit) {
            Message message = compose(command, finding, parent, names);
            message.is_last_of_its_id = occurrence == limit;
            if (amend) {
                amend(message);
            }
            must_fail |= deliver(message);
        }
    }
    return must_fail;
}

uint64_t Reporter::count_occurrence(MessageId id) {
    const std::scoped_lock lock(mutex_);
    return ++occurrences_[id.name];
}

bool Reporter::deliver(const Message& message) {
    const std::string text = settings_.message_format_json ? render_json(message) : render_text(message);
    // The JSON log is written first, since a callback may end the process.
    if (json_log_ && json_log_->failure().empty()) {
        json_log_->write(render_json(message));
    }
    const Listeners::Delivery delivery = listeners_.deliver(message, text);
    if (!is_selected(settings_.report_flags, message.finding.severity)) {
        return delivery.asks_to_fail;
    }
    const DebugActions& actions = settings_.debug_action;
    if (actions.log || (actions.log_unless_callback && !delivery.anyone_listens)) {
        const bool has_colour = !settings_.message_format_json && colour_for(log_.stream()) == Colour::On;
        log_.write(has_colour ? render_text(message, Colour::On) : text);
    }
    if (actions.debug_output) {
        platform::write_debug_output(text);
    }
    const bool is_error = message.finding.severity == Severity::Error;
    if (actions.break_into_debugger && is_error) {
        platform::break_if_debugged();
    }
    return delivery.asks_to_fail || (actions.fail && is_error);
}

}  // namespace shadervet
