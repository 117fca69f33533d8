// Devices and render passes that several of these tests need.
#pragma once

#include "support/device_setup.h"

namespace shadervet::test {

inline DeviceSetup with_unrestricted_topology(VkBool32 value) {
    return DeviceSetup::everything().with_properties([=](DeviceProperties& properties) {
        properties.extended_dynamic_state3_ext.dynamicPrimitiveTopologyUnrestricted = value;
    });
}

// For vkCreateRenderPass: one subpass with one color attachment. It points into itself, so it cannot be copied.
struct OneColorPass {
    explicit OneColorPass(VkFormat format) { attachment.format = format; }
    OneColorPass(const OneColorPass&) = delete;
    OneColorPass& operator=(const OneColorPass&) = delete;

    VkAttachmentDescription attachment{.samples = VK_SAMPLE_COUNT_1_BIT,
                                       .initialLayout = VK_IMAGE_LAYOUT_GENERAL,
                                       .finalLayout = VK_IMAGE_LAYOUT_GENERAL};
    VkAttachmentReference color{0, VK_IMAGE_LAYOUT_GENERAL};
    VkSubpassDescription subpass{.colorAttachmentCount = 1, .pColorAttachments = &color};
    VkRenderPassCreateInfo info{VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO, nullptr, 0, 1, &attachment, 1, &subpass};
};

}  // namespace shadervet::test
