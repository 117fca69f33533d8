#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "driver/test_driver.h"
#include "support/environment.h"

namespace shadervet::test {

// How a TestDevice is made. Start from everything() and take away the one thing that a test is about.
struct DeviceSetup {
    // All extensions and features that the driver has, but for a few that make other things invalid.
    static DeviceSetup everything(uint32_t api_version = VK_API_VERSION_1_4);
    // No extension and no feature.
    static DeviceSetup bare(uint32_t api_version = VK_API_VERSION_1_4);

    // Also enables the feature's extension, where the version does not have it.
    DeviceSetup with(Feature feature) const;
    DeviceSetup with(Extension extension) const;
    DeviceSetup without(Feature feature) const;
    // Also leaves off the features that only this extension has.
    DeviceSetup without(Extension extension) const;
    DeviceSetup with_limits(const std::function<void(VkPhysicalDeviceLimits&)>& change) const;
    DeviceSetup with_properties(const std::function<void(DeviceProperties&)>& change) const;
    DeviceSetup with_hardware(const std::function<void(Hardware&)>& change) const;
    DeviceSetup with_setting(const std::string& key, const std::string& value) const;
    DeviceSetup with_layers(std::vector<const char*> names) const;
    DeviceSetup on(Driver chosen) const;

    uint32_t api_version = VK_API_VERSION_1_4;
    Driver driver = Driver::Test;
    Hardware hardware = typical_hardware();
    std::set<Extension> extensions;
    std::set<Feature> features;
    std::map<std::string, std::string> settings = {{"enable_message_limit", "false"}};
    std::optional<std::vector<const char*>> layers;  // Unset: ours, with a check that it was loaded.
    bool has_messenger = true;
};

// The feature structs for vkCreateDevice that hold the setup's features, as far as the physical device has them.
class FeatureChain {
  public:
    FeatureChain(const DeviceSetup& setup, VkPhysicalDevice physical_device);

    const VkPhysicalDeviceFeatures2* head() const { return &head_; }
    const std::vector<const char*>& extension_names() const { return extension_names_; }

  private:
    void choose_structs(const DeviceSetup& setup, VkPhysicalDevice physical_device);

    VkPhysicalDeviceFeatures2 head_{.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2};
    std::map<const FeatureStruct*, std::vector<uint64_t>> structs_;
    std::vector<const char*> extension_names_;
};

}  // namespace shadervet::test
