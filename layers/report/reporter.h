#pragma once

#include <map>
#include <mutex>
#include <string_view>

#include "report/listeners.h"
#include "report/log.h"
#include "report/message.h"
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

    // Returns whether the call must fail instead of being forwarded. `amend` may change each message before delivery.
    bool report(std::string_view command, const Findings& findings, ObjectRef parent, const DebugNames& names,
                const std::function<void(Message&)>& amend = {});

  private:
    uint64_t count_occurrence(MessageId id);
    bool deliver(const Message& message);

    const ReportSettings settings_;
    Log log_;
    std::optional<Log> json_log_;
    Tally tally_;
    Listeners listeners_;
    std::mutex mutex_;
    std::map<std::string_view, uint64_t> occurrences_;
};

}  // namespace shadervet
