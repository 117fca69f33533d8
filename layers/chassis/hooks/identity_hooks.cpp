// What the layer says of itself: its name, its extensions, and that it is a tool. The manifest has to agree.
#include <algorithm>
#include <array>

#include "chassis/hooks.h"
#include "chassis/instance.h"
#include "generated/version.h"

namespace shadervet {
namespace {

constexpr std::string_view kDescription = "Shadervet: validation of shaders and pipelines";

// The other side of Vulkan's two-call idiom.
template <class Item>
VkResult list_items(std::initializer_list<Item> items, uint32_t* count, Item* output) {
    const auto size = static_cast<uint32_t>(items.size());
    *count = output != nullptr ? std::min(*count, size) : size;
    std::copy_n(items.begin(), output != nullptr ? *count : 0, output);
    return *count < size ? VK_INCOMPLETE : VK_SUCCESS;
}

// `field` holds zeros.
void set_text(std::span<char> field, std::string_view text) { text.copy(field.data(), field.size() - 1); }

bool is_this_layer(const char* name) { return name != nullptr && name == std::string_view(kLayerName); }

VKAPI_ATTR VkResult VKAPI_CALL list_layers(uint32_t* count, VkLayerProperties* layers) {
    VkLayerProperties ours{.specVersion = VK_HEADER_VERSION_COMPLETE, .implementationVersion = 1};
    set_text(ours.layerName, kLayerName);
    set_text(ours.description, kDescription);
    return list_items({ours}, count, layers);
}

VKAPI_ATTR VkResult VKAPI_CALL list_instance_extensions(const char* layer, uint32_t* count,
                                                        VkExtensionProperties* extensions) {
    if (!is_this_layer(layer)) {
        return VK_ERROR_LAYER_NOT_PRESENT;
    }
    return list_items<VkExtensionProperties>(
        {{VK_EXT_DEBUG_REPORT_EXTENSION_NAME, VK_EXT_DEBUG_REPORT_SPEC_VERSION},
         {VK_EXT_DEBUG_UTILS_EXTENSION_NAME, VK_EXT_DEBUG_UTILS_SPEC_VERSION},
         {VK_EXT_LAYER_SETTINGS_EXTENSION_NAME, VK_EXT_LAYER_SETTINGS_SPEC_VERSION}},
        count, extensions);
}

VKAPI_ATTR VkResult VKAPI_CALL list_device_extensions(VkPhysicalDevice physical_device, const char* layer,
                                                      uint32_t* count, VkExtensionProperties* extensions) {
    if (!is_this_layer(layer)) {
        const Instance& instance = *Instances::get().find(physical_device);
        return instance.next.EnumerateDeviceExtensionProperties(physical_device, layer, count, extensions);
    }
    return list_items<VkExtensionProperties>(
        {{VK_EXT_VALIDATION_CACHE_EXTENSION_NAME, VK_EXT_VALIDATION_CACHE_SPEC_VERSION}}, count, extensions);
}

void describe_tool(const Instance& instance, VkPhysicalDeviceToolProperties& tool) {
    tool = {.sType = tool.sType, .pNext = tool.pNext, .purposes = VK_TOOL_PURPOSE_VALIDATION_BIT};
    set_text(tool.name, "Shadervet");
    set_text(tool.version, kVersion);
    set_text(tool.description, kDescription);
    set_text(tool.layer, kLayerName);
    // These two values exist only with one of the extensions.
    if (instance.extensions.contains(Extension::EXT_debug_utils) ||
        instance.extensions.contains(Extension::EXT_debug_report)) {
        tool.purposes |= VK_TOOL_PURPOSE_DEBUG_REPORTING_BIT_EXT | VK_TOOL_PURPOSE_DEBUG_MARKERS_BIT_EXT;
    }
}

// Ours comes first, and then the tools below us.
template <auto kNext>
VKAPI_ATTR VkResult VKAPI_CALL list_tools(VkPhysicalDevice physical_device, uint32_t* count,
                                          VkPhysicalDeviceToolProperties* tools) {
    const Instance& instance = *Instances::get().find(physical_device);
    const uint32_t room = tools != nullptr ? *count : 0;
    // The Khronos layer counts itself even where it is given no room, so it is then asked only for the number.
    uint32_t others = room > 1 ? room - 1 : 0;
    const VkResult result = (instance.next.*kNext)(physical_device, &others, room > 1 ? tools + 1 : nullptr);
    if (result < VK_SUCCESS) {
        return result;
    }
    if (room > 0) {
        describe_tool(instance, *tools);
    }
    *count = tools != nullptr ? std::min(room, others + 1) : others + 1;
    return *count <= others ? VK_INCOMPLETE : result;
}

}  // namespace

std::span<const Hook> global_hooks() {
    static const std::array kHooks = {
        hook<PFN_vkEnumerateInstanceLayerProperties>("vkEnumerateInstanceLayerProperties", list_layers),
        hook<PFN_vkEnumerateInstanceExtensionProperties>("vkEnumerateInstanceExtensionProperties",
                                                         list_instance_extensions),
    };
    return kHooks;
}

std::span<const Hook> identity_hooks() {
    static const std::array kHooks = {
        hook<PFN_vkEnumerateDeviceExtensionProperties>("vkEnumerateDeviceExtensionProperties", list_device_extensions),
        hook<PFN_vkGetPhysicalDeviceToolProperties>(
            "vkGetPhysicalDeviceToolProperties",
            list_tools<&VkuInstanceDispatchTable::GetPhysicalDeviceToolProperties>),
        hook<PFN_vkGetPhysicalDeviceToolProperties>(
            "vkGetPhysicalDeviceToolPropertiesEXT",
            list_tools<&VkuInstanceDispatchTable::GetPhysicalDeviceToolPropertiesEXT>),
    };
    return kHooks;
}

}  // namespace shadervet
