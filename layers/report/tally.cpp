#include "report/tally.h"

#include <nlohmann/json.hpp>

#include "platform/system.h"

namespace shadervet {

std::optional<TallyEntry> TallyEntry::parse(const std::string& line) {
    try {
        const auto json = nlohmann::json::parse(line);
        return TallyEntry{json.at("fate").get<Fate>(), json.at("severity").get<Severity>(),
                          json.at("id").get<std::string>(), json.at("sentence").get<std::string>()};
    } catch (const nlohmann::json::exception&) {
        return std::nullopt;
    }
}

Tally::Tally() {
    if (const std::string name = platform::environment_variable(kTallyVariable); !name.empty()) {
        file_.emplace(name);
    }
}

void Tally::add(std::string_view command, const Finding& finding, Fate fate) const {
    if (!file_ || !file_->failure().empty()) {
        return;
    }
    const std::string path = finding.path.text();
    const nlohmann::json json = {
        {"fate", fate},
        {"severity", finding.severity},
        {"id", finding.id.name},
        {"sentence", format_text("{}(): {}{}{}", command, path, path.empty() ? "" : " ", finding.text)},
    };
    file_->write(json.dump(-1, ' ', true, nlohmann::json::error_handler_t::replace));
}

}  // namespace shadervet
