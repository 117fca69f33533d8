#pragma once

#include <vulkan/vulkan.h>

namespace shadervet::test {

class Messenger {
  public:
    Messenger(VkInstance instance, const VkDebugUtilsMessengerCreateInfoEXT& info) : instance_(instance) {
        result = reinterpret_cast<PFN_vkCreateDebugUtilsMessengerEXT>(
            vkGetInstanceProcAddr(instance, "vkCreateDebugUtilsMessengerEXT"))(instance, &info, nullptr, &handle_);
    }
    ~Messenger() {
        if (result == VK_SUCCESS) {
            reinterpret_cast<PFN_vkDestroyDebugUtilsMessengerEXT>(
                vkGetInstanceProcAddr(instance_, "vkDestroyDebugUtilsMessengerEXT"))(instance_, handle_, nullptr);
        }
    }
    Messenger(const Messenger&) = delete;
    Messenger& operator=(const Messenger&) = delete;

    VkResult result;

  private:
    VkInstance instance_;
    VkDebugUtilsMessengerEXT handle_ = VK_NULL_HANDLE;
};

// It takes errors, and does nothing with them.
inline VkDebugUtilsMessengerCreateInfoEXT deaf_messenger_info() {
    return {.sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
            .messageSeverity = VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
            .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
            .pfnUserCallback = [](auto, auto, auto, auto) -> VkBool32 { return VK_FALSE; }};
}

}  // namespace shadervet::test
