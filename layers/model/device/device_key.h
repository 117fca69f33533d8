#pragma once

#include "base/key.h"
#include "model/device/device.h"

namespace shadervet {

// Covers the whole description. The properties name the driver and its version, which stand in for the answers that
// are asked for later.
Key key_of(const DeviceDescription& device);

}  // namespace shadervet
