// What a device needs for each SPIR-V capability and extension.
#pragma once

#include <optional>
#include <span>

#include "generated/properties.h"
#include "generated/spirv_grammar.h"
#include "registry/providers.h"

namespace shadervet {

// One way to enable a capability or extension: a feature, or else a version or extension, possibly with a property.
struct Enabler {
    std::optional<Feature> feature;
    Providers providers;
    const char* property = nullptr;
    bool (*has_property)(const DeviceProperties&) = nullptr;
};

struct SpirvExtension {
    const char* name;
    std::span<const Enabler> enablers;
};

// Empty if Vulkan does not support the capability.
std::span<const Enabler> enablers_of(spv::Capability capability);
std::span<const SpirvExtension> spirv_extensions();

}  // namespace shadervet
