#include "model/device/spirv_support.h"

#include <algorithm>

namespace shadervet {

bool is_any_met(std::span<const Enabler> enablers, const DeviceDescription& device) {
    return std::ranges::any_of(enablers, [&](const Enabler& one) {
        return one.feature ? device.has(*one.feature)
                           : device.has(one.providers) && (!one.has_property || one.has_property(device.properties));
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
