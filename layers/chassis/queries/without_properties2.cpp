#include "chassis/queries/without_properties2.h"

#include <algorithm>
#include <array>
#include <set>

#include "findings/own_ids.h"
#include "model/device/profiles/minimums.h"

namespace shadervet {
namespace {

constexpr std::array kWithFormatFeatures = {Extension::EXT_image_drm_format_modifier,
                                            Extension::NV_linear_color_attachment};

void warn_of_unknown_limits(const DeviceDescription& device, Findings& findings) {
    std::set<Extension> with_limits(kWithFormatFeatures.begin(), kWithFormatFeatures.end());
    for (const PropertyStruct& layout : property_structs()) {
        with_limits.insert(layout.providers.extensions.begin(), layout.providers.extensions.end());
    }
    std::string names;
    for (const Extension extension : with_limits) {
        if (device.has(extension) && !info_of(extension).is_instance_extension) {
            names += format_text("{}{}", names.empty() ? "" : ", ", info_of(extension).name);
        }
    }
    if (!names.empty()) {
        findings
            .warning(own_id::kUnknownLimits, {},
                     "The limits of {} are not checked, because a Vulkan 1.0 instance cannot query them without "
                     "VK_KHR_get_physical_device_properties2.",
                     names)
            .hint("enable that instance extension, or set apiVersion to 1.1 or higher.");
    }
}

}  // namespace

bool has_properties2(const Instance& instance) {
    return instance.api_version >= VK_API_VERSION_1_1 ||
           instance.extensions.contains(Extension::KHR_get_physical_device_properties2);
}

void complete_without_properties2(const Instance& instance, VkPhysicalDevice physical_device, DeviceDescription& device,
                                  Findings& findings) {
    VkPhysicalDeviceFeatures2 core = vku::InitStructHelper();
    instance.next.GetPhysicalDeviceFeatures(physical_device, &core.features);
    device.supported_features.set();
    for (const FeatureMember& member : feature_structs().front().members) {
        device.supported_features.reset(static_cast<size_t>(member.feature));
    }
    device.supported_features |= features_in(&core);

    const VkPhysicalDeviceProperties known = device.properties.core;
    device.properties = most_capable_device(device.api_version).properties;
    device.properties.core = known;
    warn_of_unknown_limits(device, findings);
}

std::shared_ptr<const FormatTable> formats_without_properties2(const Instance& instance,
                                                               VkPhysicalDevice physical_device,
                                                               const DeviceDescription& device) {
    if (std::ranges::any_of(kWithFormatFeatures, [&](Extension extension) { return device.has(extension); })) {
        return nullptr;
    }
    return std::make_shared<const FormatTable>(
        [query = instance.next.GetPhysicalDeviceFormatProperties, physical_device](VkFormat format) {
            VkFormatProperties properties{};
            query(physical_device, format, &properties);
            return FormatSupport{.linear = properties.linearTilingFeatures,
                                 .optimal = properties.optimalTilingFeatures,
                                 .buffer = properties.bufferFeatures};
        });
}

}  // namespace shadervet
