#include "model/device/spirv_support.h"

#include <algorithm>

namespace shadervet {
namespace {

// This is the one extension whose appendix makes enabling core features equal to enabling the extension. The other
// direction is DeviceDescription::enable_features_of_extensions().
bool is_replaced_by_features(Extension extension, const DeviceDescription& device) {
    return extension == Extension::EXT_shader_viewport_index_layer && device.has(Feature::shaderOutputViewportIndex) &&
           device.has(Feature::shaderOutputLayer);
}

}  // namespace

bool is_any_met(std::span<const Enabler> enablers, const DeviceDescription& device) {
    const auto is_replaced = [&](Extension extension) { return is_replaced_by_features(extension, device); };
    return std::ranges::any_of(enablers, [&](const Enabler& one) {
        if (one.feature) {
            return device.has(*one.feature);
        }
        return (device.has(one.providers) || std::ranges::any_of(one.providers.extensions, is_replaced)) &&
               (!one.has_property || one.has_property(device.properties));
    });
}

std::span<const Enabler> enablers_of_extension(std::string_view name) {
    const auto known = std::ranges::find(spirv_extensions(), name, &SpirvExtension::name);
    return known != spirv_extensions().end() ? known->enablers : std::span<const Enabler>();
}

bool is_enabled(spv::Capability capability, const DeviceDescription& device) {
    return is_any_met(enablers_of(capability), device);
}

bool is_enabled(std::string_view spirv_extension, const DeviceDescription& device) {
    return is_any_met(enablers_of_extension(spirv_extension), device);
}

}  // namespace shadervet
