#include "model/code/missing_enablers.h"

#include <algorithm>
#include <array>

#include "findings/format.h"
#include "model/device/spirv_support.h"

namespace shadervet {
namespace {

std::string cause_of_lacking(std::span<const Enabler> enablers) {
    std::string cause;
    for (const Enabler& enabler : enablers) {
        cause += enabler.feature ? format_text("feature {};", static_cast<int>(*enabler.feature))
                                 : format_text("{} {};", to_text(enabler.providers),
                                               enabler.property != nullptr ? enabler.property : "");
    }
    return cause;
}

std::vector<Extension> extensions_behind(std::span<const Enabler> enablers) {
    std::vector<Extension> extensions;
    for (const Enabler& enabler : enablers) {
        std::ranges::copy(enabler.providers.extensions, std::back_inserter(extensions));
        for (const FeatureStruct& layout : feature_structs().first(enabler.feature ? feature_structs().size() : 0)) {
            if (std::ranges::count(layout.members, enabler.feature, &FeatureMember::feature) != 0) {
                std::ranges::copy(layout.providers.extensions, std::back_inserter(extensions));
            }
        }
    }
    return extensions;
}

bool share_an_extension(std::span<const Enabler> some, std::span<const Enabler> others) {
    const std::vector<Extension> extensions = extensions_behind(some);
    return std::ranges::find_first_of(extensions, extensions_behind(others)) != extensions.end();
}

}  // namespace

std::string cause_of_disabled(Feature feature) { return cause_of_lacking(std::array{Enabler{feature}}); }

std::string cause_of_disabled(spv::Capability capability, const spirv::Preamble& preamble) {
    const std::span<const Enabler> enablers = enablers_of(capability);
    return enablers.empty() && !preamble.declares(spv::Capability::Shader) ? "not a shader"
                                                                           : cause_of_lacking(enablers);
}

std::string cause_of_disabled(std::string_view spirv_extension, const spirv::Preamble& preamble,
                              const DeviceDescription& device) {
    const std::span<const Enabler> enablers = enablers_of_extension(spirv_extension);
    if (enablers.empty()) {
        return {};
    }
    for (const spv::Capability capability : preamble.capabilities) {
        if (!enablers_of(capability).empty() && !is_enabled(capability, device) &&
            share_an_extension(enablers_of(capability), enablers)) {
            return cause_of_disabled(capability, preamble);
        }
    }
    return cause_of_lacking(enablers);
}

}  // namespace shadervet
