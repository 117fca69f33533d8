#include "chassis/queries/device_query.h"

#include <algorithm>
#include <cstring>
#include <vector>

#include "chassis/queries/cooperative_query.h"
#include "chassis/queries/enumerate.h"
#include "chassis/queries/format_query.h"
#include "chassis/queries/without_properties2.h"

namespace shadervet {
namespace {

std::shared_ptr<const FormatTable> format_table(const Instance& instance, VkPhysicalDevice physical_device,
                                                const DeviceDescription& device) {
    if (!has_properties2(instance)) {
        return formats_without_properties2(instance, physical_device, device);
    }
    const FormatQuery query{instance.api_version >= VK_API_VERSION_1_1
                                ? instance.next.GetPhysicalDeviceFormatProperties2
                                : instance.next.GetPhysicalDeviceFormatProperties2KHR,
                            physical_device,
                            device.api_version >= VK_API_VERSION_1_3 ||
                                device.supported_extensions.contains(Extension::KHR_format_feature_flags2),
                            device.supported_extensions.contains(Extension::EXT_image_drm_format_modifier)};
    return query.query != nullptr ? std::make_shared<const FormatTable>(query) : nullptr;
}

SampleCountQuery sample_count_query(const Instance& instance, VkPhysicalDevice physical_device) {
    return [physical_device, query = instance.next.GetPhysicalDeviceImageFormatProperties](VkFormat format,
                                                                                           VkImageUsageFlags usage) {
        VkImageFormatProperties properties{};
        const VkResult result =
            query(physical_device, format, VK_IMAGE_TYPE_2D, VK_IMAGE_TILING_OPTIMAL, usage, 0, &properties);
        return result == VK_SUCCESS ? std::optional(properties.sampleCounts) : std::nullopt;
    };
}

std::bitset<kFeatureCount> query_features(const Instance& instance, VkPhysicalDevice physical_device,
                                          const DeviceDescription& device) {
    const PFN_vkGetPhysicalDeviceFeatures2 query = instance.api_version >= VK_API_VERSION_1_1
                                                       ? instance.next.GetPhysicalDeviceFeatures2
                                                       : instance.next.GetPhysicalDeviceFeatures2KHR;
    // If the features cannot be queried, assume that all are supported.
    if (query == nullptr) {
        return std::bitset<kFeatureCount>().set();
    }
    VkPhysicalDeviceFeatures2 head{.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2};
    std::vector<std::vector<std::byte>> structs;
    for (const FeatureStruct& layout : feature_structs().subspan(1)) {
        if (is_provided(layout.providers, device.api_version, device.supported_extensions)) {
            auto* link = reinterpret_cast<VkBaseOutStructure*>(structs.emplace_back(layout.size).data());
            *link = {layout.type, static_cast<VkBaseOutStructure*>(head.pNext)};
            head.pNext = link;
        }
    }
    query(physical_device, &head);
    return features_in(&head);
}

void query_chained_properties(const Instance& instance, VkPhysicalDevice physical_device, DeviceDescription& device) {
    const PFN_vkGetPhysicalDeviceProperties2 query = instance.api_version >= VK_API_VERSION_1_1
                                                         ? instance.next.GetPhysicalDeviceProperties2
                                                         : instance.next.GetPhysicalDeviceProperties2KHR;
    if (query == nullptr) {
        return;
    }
    auto* bytes = reinterpret_cast<std::byte*>(&device.properties);
    VkPhysicalDeviceProperties2 head{.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2};
    std::vector<VkBaseOutStructure*> chained;
    for (const PropertyStruct& layout : property_structs()) {
        if (is_provided(layout.providers, device.api_version, device.supported_extensions)) {
            auto* link = reinterpret_cast<VkBaseOutStructure*>(bytes + layout.offset);
            *link = {layout.type, static_cast<VkBaseOutStructure*>(head.pNext)};
            head.pNext = chained.emplace_back(link);
        }
    }
    query(physical_device, &head);

    for (const PropertyAlias& alias : property_aliases()) {
        if (std::ranges::find(chained, alias.own_struct, &VkBaseOutStructure::sType) != chained.end()) {
            std::memcpy(bytes + alias.aggregate_offset, bytes + alias.own_offset, alias.size);
        }
    }
    for (VkBaseOutStructure* link : chained) {
        link->pNext = nullptr;
    }
}

void query_sample_location_grids(const Instance& instance, VkPhysicalDevice physical_device,
                                 DeviceDescription& device) {
    const auto query = instance.next.GetPhysicalDeviceMultisamplePropertiesEXT;
    if (query == nullptr || !device.has(Extension::EXT_sample_locations) ||
        !device.supported_extensions.contains(Extension::EXT_sample_locations)) {
        return;
    }
    for (size_t bit = 0; bit < device.sample_location_grids.size(); ++bit) {
        const auto samples = static_cast<VkSampleCountFlagBits>(1U << bit);
        if ((device.properties.sample_locations_ext.sampleLocationSampleCounts & samples) != 0) {
            VkMultisamplePropertiesEXT properties = vku::InitStructHelper();
            query(physical_device, samples, &properties);
            device.sample_location_grids[bit] = properties.maxSampleLocationGridSize;
        }
    }
}

}  // namespace

DeviceDescription query_device(const Instance& instance, VkPhysicalDevice physical_device,
                               const VkDeviceCreateInfo& info, Findings& findings) {
    const VkuInstanceDispatchTable& next = instance.next;
    DeviceDescription device{.extensions = instance.extensions};
    device.enable_all_in(info);
    next.GetPhysicalDeviceProperties(physical_device, &device.properties.core);
    device.api_version = effective_version(instance.api_version, device.properties.core.apiVersion);

    for (const auto& extension : enumerate<VkExtensionProperties>([&](uint32_t* count, auto items) {
             next.EnumerateDeviceExtensionProperties(physical_device, nullptr, count, items);
         })) {
        device.supported_extensions.add(extension.extensionName);
        if (extension.specVersion == 1) {
            device.first_revision_extensions.add(extension.extensionName);
        }
    }
    for (const auto& family : enumerate<VkQueueFamilyProperties>([&](uint32_t* count, auto items) {
             next.GetPhysicalDeviceQueueFamilyProperties(physical_device, count, items);
         })) {
        device.queue_flags |= family.queueFlags;
    }
    if (has_properties2(instance)) {
        device.supported_features = query_features(instance, physical_device, device);
        query_chained_properties(instance, physical_device, device);
    } else {
        complete_without_properties2(instance, physical_device, device, findings);
    }
    query_sample_location_grids(instance, physical_device, device);
    device.cooperative_types = query_cooperative_types(instance, physical_device, device);
    return device;
}

DriverQueries driver_queries(const Instance& instance, VkPhysicalDevice physical_device,
                             const DeviceDescription& device) {
    return {format_table(instance, physical_device, device), matrix_query(instance, physical_device, device),
            sample_count_query(instance, physical_device)};
}

}  // namespace shadervet
