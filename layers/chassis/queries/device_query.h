#pragma once

#include "chassis/instance.h"
#include "model/device/driver_queries.h"

namespace shadervet {

// Asks the driver what the physical device can do, and adds what the application enables.
DeviceDescription query_device(const Instance& instance, VkPhysicalDevice physical_device,
                               const VkDeviceCreateInfo& info, Findings& findings);

DriverQueries driver_queries(const Instance& instance, VkPhysicalDevice physical_device,
                             const DeviceDescription& device);

}  // namespace shadervet
