#pragma once

#include <array>
#include <bitset>
#include <memory>
#include <span>

#include "registry/device_tables.h"

namespace shadervet {

class ExtensionSet {
  public:
    void add(Extension extension) { bits_.set(static_cast<size_t>(extension)); }
    void add(std::string_view name);
    void remove(Extension extension) { bits_.reset(static_cast<size_t>(extension)); }
    bool contains(Extension extension) const { return bits_.test(static_cast<size_t>(extension)); }
    // Whether a name was added that is newer than our registry.
    bool has_unknown() const { return has_unknown_; }
    const std::bitset<kExtensionCount>& bits() const { return bits_; }

  private:
    std::bitset<kExtensionCount> bits_;
    bool has_unknown_ = false;
};

// Whether that version, or one of those extensions, is among the providers.
bool is_provided(const Providers& providers, uint32_t api_version, const ExtensionSet& extensions);

struct CooperativeTypes;

// What the application enabled on one device, and what the device can do. It is plain data, and key_of() hashes all of
// it.
struct DeviceDescription {
    // The lower of the application's and the driver's, with no patch number.
    uint32_t api_version = VK_API_VERSION_1_0;
    ExtensionSet extensions;  // Enabled, on the device or its instance.
    ExtensionSet supported_extensions;
    ExtensionSet first_revision_extensions;  // The supported ones whose specVersion is 1.
    std::bitset<kFeatureCount> features;
    std::bitset<kFeatureCount> supported_features;
    // A property that became core is read from `vulkan11` to `vulkan14`, however the driver gave it. The structs of
    // unsupported extensions hold zeros.
    DeviceProperties properties{};
    VkQueueFlags queue_flags = 0;  // The union over all queue families.
    // maxSampleLocationGridSize for 1, 2, 4 and up to 64 samples. Zero where it is unknown.
    std::array<VkExtent2D, 7> sample_location_grids{};
    bool has_queues = true;
    // Null where there is no driver to ask.
    std::shared_ptr<const CooperativeTypes> cooperative_types;

    bool has(Feature feature) const { return features.test(static_cast<size_t>(feature)); }
    bool supports(Feature feature) const { return supported_features.test(static_cast<size_t>(feature)); }
    // Whether the extension itself was enabled. Promotion to the device's core version does not count.
    bool has(Extension extension) const { return extensions.contains(extension); }
    bool has_extension_or_its_version(Extension extension) const;
    bool has(const Providers& providers) const { return is_provided(providers, api_version, extensions); }
    const VkPhysicalDeviceLimits& limits() const { return properties.core.limits; }

    // Whether the application may validly use values and structs that our registry does not have.
    bool is_newer_than_registry() const;

    void enable(Feature feature) { features.set(static_cast<size_t>(feature)); }
    // Enables the core features that correspond to enabled extensions without a feature struct.
    void enable_features_of_extensions();
    // Enables the create info's extensions, and the features of every feature struct in it.
    void enable_all_in(const VkDeviceCreateInfo& info);

    // "VkPhysicalDeviceVulkan12Features::shaderInt8", or the extension's struct where the version is too low for that.
    std::string where_to_enable(Feature feature) const;
};

// Returns the features that are VK_TRUE in any feature struct of the chain.
std::bitset<kFeatureCount> features_in(const void* chain);

uint32_t effective_version(uint32_t application_version, uint32_t driver_version);

}  // namespace shadervet
