// How the layer tells `shadervet run` what it found. No setting affects this, so that the command's summary also knows
// what the settings have held back.
#pragma once

#include <optional>

#include "findings/findings.h"
#include "report/log.h"

namespace shadervet {

// Names the file that every process of the run appends to.
inline constexpr const char* kTallyVariable = "SHADERVET_RUN_TALLY";

enum class Fate : uint8_t { Delivered, Muted, PastDuplicateLimit };

struct TallyEntry {
    Fate fate = Fate::Delivered;
    Severity severity = Severity::Error;
    std::string id;
    std::string sentence;

    // Returns nothing for a line that a crash has cut short.
    static std::optional<TallyEntry> parse(const std::string& line);
};

// Does nothing outside `shadervet run`. Safe from any thread.
class Tally {
  public:
    Tally();

    void add(std::string_view command, const Finding& finding, Fate fate) const;

  private:
    std::optional<Log> file_;
};

}  // namespace shadervet
