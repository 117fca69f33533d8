#pragma once

#include <map>
#include <mutex>
#include <string_view>

#include "report/listeners.h"
#include "report/log.h"
#include "report/message.h"
#include "report/own_failure.h"
#include "report/tally.h"
#include "settings/settings.h"

namespace shadervet {

bool is_muted(const MessageFilter& filter, std::string_view id);

// Filters findings and hands them to the callbacks and the log. Safe from any thread.
class Reporter {
  public:
    explicit Reporter(ReportSettings settings);

    Listeners& listeners() { return listeners_; }
    // Adds a warning for each log that could not be opened.
    void check_logs(Findings& findings) const;

    using Amend = std::function<void(Message&)>;

    // Returns whether the call must fail instead of being forwarded. `amend` may change each message before delivery.
    // This and report_failure() throw only what the application's callbacks throw.
    bool report(std::string_view command, const Findings& findings, ObjectRef parent, const DebugNames& names,
                const Amend& amend = {});
    void report_failure(std::string_view command, const OwnFailure& failure, ObjectRef parent, const DebugNames& names);

  private:
    // A message that has been logged, with all that its callbacks need.
    struct Outgoing {
        Message message;
        std::string text;
        Listeners::Audience audience;
    };

    uint64_t count_occurrence(MessageId id);
    // Returns null for a finding that is muted or past the limit.
    std::unique_ptr<Outgoing> prepare(std::string_view command, const Finding& finding, ObjectRef parent,
                                      const DebugNames& names, const Amend& amend);
    void write_logs(const Outgoing& outgoing) const;
    bool send(const Outgoing& outgoing) const;

    const ReportSettings settings_;
    Log log_;
    std::optional<Log> json_log_;
    Tally tally_;
    Listeners listeners_;
    std::mutex mutex_;
    std::map<std::string_view, uint64_t> occurrences_;
};

}  // namespace shadervet
