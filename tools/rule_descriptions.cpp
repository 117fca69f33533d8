#include "rule_descriptions.h"

#include <array>

#include "catalogue.h"
#include "report/reporter.h"

namespace shadervet {
namespace {

std::string_view take_until(char separator, std::string_view& text) {
    const std::string_view part = text.substr(0, text.find(separator));
    text.remove_prefix(std::min(part.size() + 1, text.size()));
    return part;
}

RuleDescription parse_description(std::string_view line) {
    std::array<std::string, 5> fields;
    for (std::string& field : fields) {
        field = take_until('\t', line);
    }
    const auto& [id, status, note, page, text] = fields;
    return {id, status, note, page.empty() ? "" : specification_url({id.c_str(), page.c_str(), ""}), text};
}

}  // namespace

std::vector<RuleDescription> describe_rules(const MessageFilter& filter) {
    std::vector<RuleDescription> rules;
    for (std::string_view rest = catalogue_text(); !rest.empty();) {
        const std::string_view line = take_until('\n', rest);
        if (is_muted(filter, line.substr(0, line.find('\t')))) {
            rules.push_back(parse_description(line));
        }
    }
    return rules;
}

}  // namespace shadervet
