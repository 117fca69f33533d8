#include "rules/common/clean_record.h"

#include <algorithm>

namespace shadervet {
namespace {

// The validator gives no VUID for some faults of a built-in, but names it. Its rules start with "VUID-Name-Name-".
bool is_same_rule(const spirv::Fault& fault, std::string_view rule) {
    if (!fault.vuid.empty()) {
        return fault.vuid == rule;
    }
    rule.remove_prefix(rule.find('-') + 1);
    const std::string name(rule.substr(0, rule.find('-')));
    return fault.is_vulkan_only && rule.starts_with(name + '-' + name + '-') &&
           fault.text.find(' ' + name + ' ') != std::string::npos;
}

}  // namespace

void take_unless_known(Findings& found, const ShaderCode* code, const Results& results, Findings& findings) {
    const spirv::Verdict* rejection = code != nullptr && !found.empty() ? &code->verdict(results) : nullptr;
    for (Finding& finding : found.since(0)) {
        const auto is_known = [&](const spirv::Fault& fault) { return is_same_rule(fault, finding.id.name); };
        if (rejection == nullptr || !*rejection || std::ranges::none_of((*rejection)->faults, is_known)) {
            findings.add(finding.severity, finding.id, finding.path, {}) = std::move(finding);
        }
    }
}

void check_unless_clean(const ShaderRules& rules, const ShaderInput& input, const Stage& stage, const Context& context,
                        Findings& findings) {
    std::optional<Key> key = input.key();
    if (key) {
        key = key->with(rules.name);
    }
    if (key && stage.results.find(*key)) {
        return;
    }
    // The rules get an empty list, so that earlier findings of this call cannot affect what is cached.
    Findings found;
    DriverAccess driver(context.driver);
    ShaderCheck check(input, StagePaths::of(stage), stage.results, driver, found);
    rules.run(check);
    if (key && found.empty() && !driver.was_asked()) {
        stage.results.store(*key, {}, Writing::Later);
    }
    take_unless_known(found, stage.shader ? stage.code.get() : nullptr, stage.results, findings);
}

}  // namespace shadervet
