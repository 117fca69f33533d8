#pragma once

#include <span>
#include <string_view>

namespace shadervet {

// A VUID from generated/vuids.h, or one of the layer's own IDs from findings/own_ids.h.
struct MessageId {
    const char* name = nullptr;

    explicit operator bool() const { return name != nullptr; }
};

// What the specification says under one VUID.
struct RuleText {
    const char* vuid;
    const char* page;
    const char* text;
};

// Sorted by VUID.
std::span<const RuleText> rule_texts();
const RuleText* find_rule_text(std::string_view vuid);
const char* registry_version();

}  // namespace shadervet
