#pragma once

#include "base/key.h"
#include "model/device/device.h"

namespace shadervet {

Key key_of(const DeviceDescription& device);

}  // namespace shadervet
