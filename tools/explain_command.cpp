#include <array>

#include "base/text_file.h"
#include "commands.h"
#include "console.h"
#include "findings/format.h"
#include "registry/message_id.h"
#include "rule_descriptions.h"

namespace shadervet {

int explain_rule(const std::string& wanted) {
    // Whatever can mute a message also names it.
    MessageFilter filter;
    if (parse_message_filter(std::array{wanted}, filter).empty()) {
        filter.ids.push_back("VUID-" + std::string(trimmed(wanted)));
    }
    const std::vector<RuleDescription> rules = describe_rules(filter);
    if (rules.empty()) {
        throw InputError(format_text("Vulkan {} has no rule {}. Give a VUID, its last five digits, or its ID number.",
                                     registry_version(), quote(wanted)));
    }
    for (const RuleDescription& rule : rules) {
        print_line(format_text("{}{}\n  {}\n  status: {}{}", &rule == rules.data() ? "" : "\n", rule.id, rule.text,
                               rule.status, rule.note.empty() ? "" : ". " + rule.note));
        if (!rule.url.empty()) {
            print_line("  " + rule.url);
        }
    }
    return kExitClean;
}

}  // namespace shadervet
