#pragma once

#include <vulkan/utility/vk_struct_helper.hpp>

#include "chassis/queries/enumerate.h"
#include "model/device/formats.h"

namespace shadervet {

// Queries the format features of one physical device.
struct FormatQuery {
    FormatSupport operator()(VkFormat format) const {
        VkFormatProperties3 flags2 = vku::InitStructHelper();
        VkFormatProperties2 head = vku::InitStructHelper(has_flags2 ? &flags2 : nullptr);
        query(physical_device, format, &head);
        const VkFormatProperties& flags1 = head.formatProperties;
        FormatSupport support{.linear = flags1.linearTilingFeatures | flags2.linearTilingFeatures,
                              .optimal = flags1.optimalTilingFeatures | flags2.optimalTilingFeatures,
                              .buffer = flags1.bufferFeatures | flags2.bufferFeatures};
        if (has_modifiers) {
            support.drm_modifiers = modifier_features<VkDrmFormatModifierPropertiesListEXT>(format);
        }
        // Revision 1 of the extension lacks the 64-bit list, so its result is combined with that of the 32-bit one.
        if (has_modifiers && has_flags2) {
            support.drm_modifiers |= modifier_features<VkDrmFormatModifierPropertiesList2EXT>(format);
        }
        return support;
    }

    template <class List>
    VkFormatFeatureFlags2 modifier_features(VkFormat format) const {
        using Modifier = std::remove_pointer_t<decltype(List::pDrmFormatModifierProperties)>;
        List list = vku::InitStructHelper();
        VkFormatProperties2 head = vku::InitStructHelper(&list);
        VkFormatFeatureFlags2 features = 0;
        for (const Modifier& modifier : enumerate<Modifier>([&](uint32_t* count, Modifier* items) {
                 list.pDrmFormatModifierProperties = items;
                 query(physical_device, format, &head);
                 *count = list.drmFormatModifierCount;
             })) {
            features |= modifier.drmFormatModifierTilingFeatures;
        }
        return features;
    }

    PFN_vkGetPhysicalDeviceFormatProperties2 query;
    VkPhysicalDevice physical_device;
    bool has_flags2;
    bool has_modifiers;
};

}  // namespace shadervet
