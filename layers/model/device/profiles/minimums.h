// What a device has without a profile saying so.
#pragma once

#include "model/device/device.h"

namespace shadervet {

// The features that the device's version, extensions and features require, and the extensions that these depend on.
// Those in `denied` are left off.
void add_implied(DeviceDescription& device, const std::bitset<kFeatureCount>& denied);

// The values of the specification's table of required limits, as far as the stage rules read them. Those of vendor
// extensions stay zero, which no rule holds a shader to.
void set_required_limits(DeviceDescription& device);
// What Vulkan 1.4 and the subgroup features add. It depends on subgroupSize, so it comes after a profile's own values.
void add_required_subgroup_support(DeviceDescription& device);

// Every feature and extension, and no limit.
DeviceDescription most_capable_device(uint32_t api_version);

}  // namespace shadervet
