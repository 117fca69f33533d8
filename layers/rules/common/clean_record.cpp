#include "rules/common/clean_record.h"

namespace shadervet {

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
    for (Finding& finding : found.since(0)) {
        findings.add(finding.severity, finding.id, finding.path, {}) = std::move(finding);
    }
}

}  // namespace shadervet
