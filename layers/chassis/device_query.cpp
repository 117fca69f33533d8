#include "chassis/device_query.h"

#include <algorithm>
#include <cstring>
#include <vector>

#include "model/formats.h"

namespace shadervet {
namespace {

// Vulkan's two-call idiom: `query(&count, items)`. `blank` carries the sType, where the items have one.
template <class Item, class Query>
std::vector<Item> enumerate(Query query, const Item& blank = {}) {
    uint32_t count = 0;
    query(&count, nullptr);
    std::vector<Item> items(count, blank);
    if (count != 0) {
        query(&count, items.data());
        items.resize(std::min<size_t>(count, items.size()));
    }
    return items;
}

// Asks for what one physical device can do with a format.
struct FormatQuery {
    FormatSupport operator()(VkFormat format) const {
        VkFormatProperties3 wide = vku::InitStructHelper();
        VkDrmFormatModifierPropertiesListEXT list = vku::InitStructHelper(has_wide_flags ? &wide : nullptr);
        VkFormatProperties2 head = vku::InitStructHelper(has_modifiers ? static_cast<void*>(&list) : list.pNext);
        const auto modifiers = enumerate<VkDrmFormatModifierPropertiesEXT>([&](uint32_t* count, auto items) {
            list.pDrmFormatModifierProperties = items;
            query(physical_device, format, &head);
            *count = list.drmFormatModifierCount;
        });
        const VkFormatProperties& narrow = head.formatProperties;
        FormatSupport support{.linear = narrow.linearTilingFeatures | wide.linearTilingFeatures,
                              .optimal = narrow.optimalTilingFeatures | wide.optimalTilingFeatures,
                              .buffer = narrow.bufferFeatures | wide.bufferFeatures};
        for (const VkDrmFormatModifierPropertiesEXT& modifier : modifiers) {
            support.drm_modifiers |= modifier.drmFormatModifierTilingFeatures;
        }
        return support;
    }

    PFN_vkGetPhysicalDeviceFormatProperties2 query;
    VkPhysicalDevice physical_device;
    bool has_wide_flags;
    bool has_modifiers;
};

std::shared_ptr<const FormatTable> format_table(const Instance& instance, VkPhysicalDevice physical_device,
                                                const DeviceDescription& device) {
    const FormatQuery query{instance.api_version >= VK_API_VERSION_1_1
                                ? instance.next.GetPhysicalDeviceFormatProperties2
                                : instance.next.GetPhysicalDeviceFormatProperties2KHR,
                            physical_device,
                            device.api_version >= VK_API_VERSION_1_3 ||
                                device.supported_extensions.contains(Extension::KHR_format_feature_flags2),
                            device.has(Extension::EXT_image_drm_format_modifier)};
    return query.query != nullptr ? std::make_shared<const FormatTable>(query) : nullptr;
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

}  // namespace

DeviceDescription query_device(const Instance& instance, VkPhysicalDevice physical_device,
                               const VkDeviceCreateInfo& info) {
    const VkuInstanceDispatchTable& next = instance.next;
    DeviceDescription device{.extensions = instance.extensions};
    device.enable_all_in(info);
    next.GetPhysicalDeviceProperties(physical_device, &device.properties.core);
    device.api_version = effective_version(instance.api_version, device.properties.core.apiVersion);

    for (const auto& extension : enumerate<VkExtensionProperties>([&](uint32_t* count, auto items) {
             next.EnumerateDeviceExtensionProperties(physical_device, nullptr, count, items);
         })) {
        device.supported_extensions.add(extension.extensionName);
    }
    for (const auto& family : enumerate<VkQueueFamilyProperties>([&](uint32_t* count, auto items) {
             next.GetPhysicalDeviceQueueFamilyProperties(physical_device, count, items);
         })) {
        device.queue_flags |= family.queueFlags;
    }
    query_chained_properties(instance, physical_device, device);
    device.formats = format_table(instance, physical_device, device);
    return device;
}

}  // namespace shadervet
