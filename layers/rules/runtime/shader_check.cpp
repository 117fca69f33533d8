#include "rules/runtime/shader_check.h"

#include <algorithm>

#include "registry/spirv_requirements.h"

namespace shadervet {
namespace {

bool is_any_met(std::span<const Enabler> enablers, const DeviceDescription& device) {
    return std::ranges::any_of(enablers, [&](const Enabler& one) {
        return one.feature ? device.has(*one.feature)
                           : device.has(one.providers) && (!one.has_property || one.has_property(device.properties));
    });
}

}  // namespace

bool ShaderCheck::is_refused(spv::Capability capability) const {
    const std::vector<spv::Capability>& declared = module.preamble().capabilities;
    return std::ranges::find(declared, capability) != declared.end() && !is_any_met(enablers_of(capability), device);
}

bool ShaderCheck::is_refused(std::string_view spirv_extension) const {
    if (!module.preamble().declares(spirv_extension)) {
        return false;
    }
    const auto known = std::ranges::find(spirv_extensions(), spirv_extension, &SpirvExtension::name);
    return known == spirv_extensions().end() || !is_any_met(known->enablers, device);
}

std::string ShaderCheck::text_of(const spirv::Variable& variable) const {
    return variable_text(shader, variable.id, variable.type);
}

std::string ShaderCheck::text_of(std::span<const spirv::Variable> variables) const {
    constexpr size_t kMostNamed = 4;
    std::vector<std::string> texts;
    for (const spirv::Variable& variable : variables.first(std::min(variables.size(), kMostNamed))) {
        texts.push_back(text_of(variable));
    }
    if (variables.size() > kMostNamed) {
        texts.push_back(format_text("{} more", variables.size() - kMostNamed));
    }
    return listing(texts, "and");
}

bool ShaderCheck::is_new(MessageId rule, Severity severity) const {
    return std::ranges::none_of(reported_, [&](const std::pair<MessageId, Severity>& earlier) {
        return std::string_view(earlier.first.name) == rule.name && earlier.second <= severity;
    });
}

Finding& ShaderCheck::add(Severity severity, MessageId rule, spirv::Instruction place, std::string text) {
    reported_.emplace_back(rule, severity);
    Finding& finding = findings_.add(severity, rule, stage.path, std::move(text));
    return place ? point_at(finding, shader, place) : finding;
}

}  // namespace shadervet
