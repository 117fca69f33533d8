#pragma once

#include <map>
#include <mutex>
#include <string_view>

#include "report/listeners.h"
#include "report/log.h"
#include "report/message.h"
#include "settings/settings.h"

namespace shadervet {

// Filters findings and hands them to the callbacks and the log. Safe from any thread.
class Reporter {
  public:
    explicit Reporter(ReportSettings settings) : settings_(std::move(settings)), log_(settings_.log_filename) {}

    Listeners& listeners() { return listeners_; }
    const Log& log() const { return log_; }

    // Returns whether the call must fail instead of being forwarded.
    bool report(std::string_view command, const Findings& findings, ObjectRef parent, const DebugNames& names);

  private:
    uint64_t count_occurrence(MessageId id);
    bool deliver(const Message& message);

    const ReportSettings settings_;
    Log log_;
    Listeners listeners_;
    std::mutex mutex_;
    std::map<std::string_view, uint64_t> occurrences_;
};

}  // namespace shadervet
