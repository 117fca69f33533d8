// Describes a device of a Vulkan 1.0 instance that lacks VK_KHR_get_physical_device_properties2.
//
// The layer cannot enable that extension for itself: the loader would offer its commands to the application, and a
// layer below would no longer see that it is missing. A valid application loses nothing, since an extension that has
// limits depends on it.
#pragma once

#include "chassis/instance.h"
#include "model/device/formats.h"

namespace shadervet {

bool has_properties2(const Instance& instance);

// Sets the supported features and the properties of extensions. What cannot be queried gets the value that lets most
// pass, with a warning if an enabled extension has such limits.
void complete_without_properties2(const Instance& instance, VkPhysicalDevice physical_device, DeviceDescription& device,
                                  Findings& findings);

// Null if an enabled extension adds format features that Vulkan 1.0 cannot show.
std::shared_ptr<const FormatTable> formats_without_properties2(const Instance& instance,
                                                               VkPhysicalDevice physical_device,
                                                               const DeviceDescription& device);

}  // namespace shadervet
