// Looks up rules in the catalogue, which has every VUID and the layer's own IDs.
#pragma once

#include <string>
#include <vector>

#include "settings/settings.h"

namespace shadervet {

struct RuleDescription {
    std::string id;
    std::string status;
    std::string note;
    std::string url;  // Empty if the specification does not have the rule.
    std::string text;
};

// Returns the rules that the filter would mute.
std::vector<RuleDescription> describe_rules(const MessageFilter& filter);

}  // namespace shadervet
