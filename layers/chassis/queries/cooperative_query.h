#pragma once

#include "chassis/instance.h"
#include "model/device/driver_queries.h"

namespace shadervet {

// Asks the driver for the lists of those extensions and features that `device` has enabled.
std::shared_ptr<const CooperativeTypes> query_cooperative_types(const Instance& instance,
                                                                VkPhysicalDevice physical_device,
                                                                const DeviceDescription& device);

// Null unless the device has cooperativeMatrixProperties2.
MatrixQuery matrix_query(const Instance& instance, VkPhysicalDevice physical_device, const DeviceDescription& device);

}  // namespace shadervet
