// Turns Shadervet on from code, and makes a mistake to show its message. The exit code is 0 if the layer spoke.
#include <vulkan/vulkan.h>

#include <array>
#include <cstdio>
#include <cstdlib>

namespace {

constexpr const char* kLayer = "VK_LAYER_SHADERVET_shader_validation";

VKAPI_ATTR VkBool32 VKAPI_CALL on_message(VkDebugUtilsMessageSeverityFlagBitsEXT /*severity*/,
                                          VkDebugUtilsMessageTypeFlagsEXT /*type*/,
                                          const VkDebugUtilsMessengerCallbackDataEXT* data, void* /*user_data*/) {
    std::puts(data->pMessage);
    return VK_TRUE;  // Keeps the faulty call from the driver. Most applications return VK_FALSE.
}

VkInstance create_instance() {
    // A layer that is not installed is found through this variable.
    setenv("VK_ADD_LAYER_PATH", LAYER_FOLDER, 0);

    const VkApplicationInfo application{.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO, .apiVersion = VK_API_VERSION_1_1};
    VkInstanceCreateInfo info{.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                              .pApplicationInfo = &application,
                              .enabledLayerCount = 1,
                              .ppEnabledLayerNames = &kLayer};
#ifdef VK_EXT_layer_settings
    const uint32_t limit = 3;
    const VkLayerSettingEXT setting{kLayer, "duplicate_message_limit", VK_LAYER_SETTING_TYPE_UINT32_EXT, 1, &limit};
    const VkLayerSettingsCreateInfoEXT settings{VK_STRUCTURE_TYPE_LAYER_SETTINGS_CREATE_INFO_EXT, nullptr, 1, &setting};
    info.pNext = &settings;
    const std::array extensions = {VK_EXT_DEBUG_UTILS_EXTENSION_NAME, VK_EXT_LAYER_SETTINGS_EXTENSION_NAME};
#else
    const std::array extensions = {VK_EXT_DEBUG_UTILS_EXTENSION_NAME};
#endif
    info.enabledExtensionCount = extensions.size();
    info.ppEnabledExtensionNames = extensions.data();

    VkInstance instance = VK_NULL_HANDLE;
    return vkCreateInstance(&info, nullptr, &instance) == VK_SUCCESS ? instance : VK_NULL_HANDLE;
}

VkResult load_shader_wrongly(VkInstance instance) {
    uint32_t count = 1;
    VkPhysicalDevice physical_device = VK_NULL_HANDLE;
    vkEnumeratePhysicalDevices(instance, &count, &physical_device);
    const float priority = 1;
    const VkDeviceQueueCreateInfo queue{
        .sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, .queueCount = 1, .pQueuePriorities = &priority};
    const VkDeviceCreateInfo device_info{
        .sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO, .queueCreateInfoCount = 1, .pQueueCreateInfos = &queue};
    VkDevice device = VK_NULL_HANDLE;
    if (physical_device == VK_NULL_HANDLE ||
        vkCreateDevice(physical_device, &device_info, nullptr, &device) != VK_SUCCESS) {
        return VK_ERROR_INITIALIZATION_FAILED;
    }
    // The mistake: codeSize counts bytes.
    const std::array<uint32_t, 5> code = {0x07230203, 0x00010000, 0, 1, 0};
    const VkShaderModuleCreateInfo info{
        .sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, .codeSize = code.size(), .pCode = code.data()};
    VkShaderModule module = VK_NULL_HANDLE;
    const VkResult result = vkCreateShaderModule(device, &info, nullptr, &module);
    vkDestroyShaderModule(device, module, nullptr);
    vkDestroyDevice(device, nullptr);
    return result;
}

}  // namespace

int main() {
    VkInstance instance = create_instance();
    if (instance == VK_NULL_HANDLE) {
        std::puts("There is no Vulkan driver, or the layer was not found.");
        return EXIT_FAILURE;
    }
    const VkDebugUtilsMessengerCreateInfoEXT info{.sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
                                                  .messageSeverity = VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT |
                                                                     VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT,
                                                  .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
                                                  .pfnUserCallback = on_message};
    VkDebugUtilsMessengerEXT messenger = VK_NULL_HANDLE;
    reinterpret_cast<PFN_vkCreateDebugUtilsMessengerEXT>(
        vkGetInstanceProcAddr(instance, "vkCreateDebugUtilsMessengerEXT"))(instance, &info, nullptr, &messenger);

    const VkResult result = load_shader_wrongly(instance);

    reinterpret_cast<PFN_vkDestroyDebugUtilsMessengerEXT>(
        vkGetInstanceProcAddr(instance, "vkDestroyDebugUtilsMessengerEXT"))(instance, messenger, nullptr);
    vkDestroyInstance(instance, nullptr);
    return result == VK_ERROR_VALIDATION_FAILED_EXT ? EXIT_SUCCESS : EXIT_FAILURE;
}
