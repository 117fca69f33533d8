// Whether a device allows a SPIR-V capability or extension, by the tables of vk.xml.
#pragma once

#include "model/device/device.h"
#include "registry/spirv_requirements.h"

namespace shadervet {

bool is_any_met(std::span<const Enabler> enablers, const DeviceDescription& device);
// Empty for an extension that Vulkan does not support.
std::span<const Enabler> enablers_of_extension(std::string_view name);

bool is_enabled(spv::Capability capability, const DeviceDescription& device);
bool is_enabled(std::string_view spirv_extension, const DeviceDescription& device);

}  // namespace shadervet
