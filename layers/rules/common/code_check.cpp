#include "rules/common/code_check.h"

#include <algorithm>

#include "model/code/missing_enablers.h"
#include "model/device/spirv_support.h"

namespace shadervet {

bool CodeCheck::is_declared_but_disabled(spv::Capability capability) const {
    const std::vector<spv::Capability>& declared = preamble.capabilities;
    return std::ranges::find(declared, capability) != declared.end() && !is_enabled(capability, device);
}

std::string CodeCheck::cause_if_disabled(spv::Capability capability) const {
    return is_declared_but_disabled(capability) ? cause_of_disabled(capability, preamble) : "";
}

std::string CodeCheck::cause_if_disabled(std::string_view spirv_extension) const {
    const bool is_reported = preamble.declares(spirv_extension) && !is_enabled(spirv_extension, device);
    return is_reported ? cause_of_disabled(spirv_extension, preamble, device) : "";
}

std::string CodeCheck::text_of(const spirv::Variable& variable) const {
    return variable_text(shader, variable.id, variable.type);
}

std::string CodeCheck::text_of(std::span<const spirv::Variable> variables) const {
    constexpr size_t kMostNamed = 4;
    return first_few(variables, kMostNamed, [this](const spirv::Variable& variable) { return text_of(variable); });
}

bool CodeCheck::can_report(MessageId rule, Severity severity) const {
    return std::ranges::count_if(findings.since(first_finding_), [&](const Finding& earlier) {
               return std::string_view(earlier.id.name) == rule.name && earlier.severity <= severity;
           }) < most_of_one_rule_;
}

Finding& CodeCheck::add(Severity severity, MessageId rule, spirv::Instruction place, std::string text) {
    const auto is_same = [&](const Finding& earlier) {
        return std::string_view(earlier.id.name) == rule.name && earlier.severity == severity && earlier.text == text;
    };
    if (!can_report(rule, severity) || std::ranges::any_of(findings.since(first_finding_), is_same)) {
        return repeated_ = Finding();
    }
    Finding& finding = findings.add(severity, rule, path, std::move(text));
    return place ? point_at(finding, shader, place) : finding;
}

}  // namespace shadervet
