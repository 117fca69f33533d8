// What the registry knows about extensions, features and properties.
#pragma once

#include <vulkan/vulkan.h>

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "generated/features.h"
#include "generated/properties.h"
#include "registry/providers.h"

namespace shadervet {

struct ExtensionInfo {
    const char* name;
    uint32_t core_version;  // Zero if it was not promoted.
    bool is_instance_extension;
};

struct FeatureMember {
    Feature feature;
    uint16_t offset;
    const char* name;
};

struct FeatureStruct {
    const char* name;
    VkStructureType type;
    uint16_t size;
    Providers providers;
    std::span<const FeatureMember> members;
};

struct PropertyStruct {
    const char* name;
    VkStructureType type;
    uint32_t offset;  // In DeviceProperties.
    uint32_t size;
    Providers providers;
};

// A promoted property, which is a member both of its own struct and of a VkPhysicalDeviceVulkanXYProperties.
struct PropertyAlias {
    VkStructureType own_struct;
    uint32_t own_offset;
    uint32_t aggregate_offset;
    uint32_t size;
};

const ExtensionInfo& info_of(Extension extension);
std::optional<Extension> find_extension(std::string_view name);
const char* name_of(Feature feature);

// VkPhysicalDeviceFeatures comes first, then the VkPhysicalDeviceVulkanXYFeatures structs.
std::span<const FeatureStruct> feature_structs();
const FeatureStruct* find_feature_struct(VkStructureType type);

// The VkPhysicalDeviceVulkanXYProperties structs come first.
std::span<const PropertyStruct> property_structs();
std::span<const PropertyAlias> property_aliases();

}  // namespace shadervet
