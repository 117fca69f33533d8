// What a device has without a profile saying so.
#pragma once

#include "model/device/device.h"

namespace shadervet {

// Enables the features that the device's version, extensions and features require, and the extensions that these depend
// on. Features in `denied` stay disabled.
void add_implied(DeviceDescription& device, const std::bitset<kFeatureCount>& denied);

// Sets the specification's required limits that the stage rules read. Limits of vendor extensions stay zero, which the
// rules treat as unknown.
void set_required_limits(DeviceDescription& device);
// Adds the subgroup stages and operations that Vulkan 1.4 and the subgroup features require. They depend on
// subgroupSize, so call this after applying the profile's values.
void add_required_subgroup_support(DeviceDescription& device);

// Returns a device with every feature and extension, and the most permissive limits.
DeviceDescription most_capable_device(uint32_t api_version);

}  // namespace shadervet
