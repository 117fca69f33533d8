#pragma once

#include "chassis/instance.h"

namespace shadervet {

// Asks the driver what the physical device can do, and adds what the application enables.
DeviceDescription query_device(const Instance& instance, VkPhysicalDevice physical_device,
                               const VkDeviceCreateInfo& info);

}  // namespace shadervet
