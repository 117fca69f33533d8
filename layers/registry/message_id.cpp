#include "registry/message_id.h"

#include <algorithm>

namespace shadervet {

const RuleText* find_rule_text(std::string_view vuid) {
    const std::span<const RuleText> texts = rule_texts();
    const auto found = std::lower_bound(texts.begin(), texts.end(), vuid,
                                        [](const RuleText& rule, std::string_view name) { return rule.vuid < name; });
    return found != texts.end() && found->vuid == vuid ? &*found : nullptr;
}

}  // namespace shadervet
