// What a device has without a profile saying so.
#pragma once

#include "model/device/device.h"

namespace shadervet {

// Enables the features that the device's version, extensions and features require, and the extensions that these depend
// on.
void add_implied(DeviceDescription& device);

// Sets the specification's required limits that the stage rules read. Limits of vendor extensions stay zero, which the
// rules treat as unknown.
void set_required_limits(DeviceDescription& device);

// Returns a device with every feature and extension, and the most permissive limits.
DeviceDescription most_capable_device(uint32_t api_version);

}  // namespace shadervet
