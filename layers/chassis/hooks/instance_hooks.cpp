// Hooks that create and destroy an instance, and that list the layer's device extensions.
#include <array>
#include <vector>

#include "chassis/device.h"
#include "chassis/hooks.h"
#include "findings/own_ids.h"
#include "settings/sources.h"

namespace shadervet {
namespace {

std::shared_ptr<Instance> describe_instance(const VkInstanceCreateInfo& info) {
    Findings findings;
    const SettingsFile file = SettingsFile::find_and_read(findings);
    auto instance = std::make_shared<Instance>(read_settings(file, info.pNext, findings));
    if (info.pApplicationInfo != nullptr && info.pApplicationInfo->apiVersion != 0) {
        instance->api_version = info.pApplicationInfo->apiVersion;
    }
    for (uint32_t index = 0; info.ppEnabledExtensionNames && index < info.enabledExtensionCount; ++index) {
        // Unknown instance extensions are not recorded: they do not affect shaders, so they need not relax any rule.
        if (const std::optional<Extension> known = find_extension(info.ppEnabledExtensionNames[index])) {
            instance->extensions.add(*known);
        }
    }
    instance->reporter.check_logs(findings);
    Finding& active =
        findings.add(Severity::Information, own_id::kActive, {},
                     format_text("Shadervet is active, with the rules of Vulkan {}.", registry_version()));
    if (!file.path.empty()) {
        active.note("its settings file is " + quote(file.path.string()));
    }
    instance->reporter.listeners().add_chained(info);
    instance->reporter.report("vkCreateInstance", findings, {}, [](ObjectRef) { return std::string(); });
    return instance;
}

// On Vulkan 1.0 the properties of extensions can be queried only with this extension.
std::vector<const char*> extensions_to_enable(const VkInstanceCreateInfo& info, const Instance& instance) {
    std::vector<const char*> names(info.ppEnabledExtensionNames,
                                   info.ppEnabledExtensionNames + info.enabledExtensionCount);
    if (instance.api_version < VK_API_VERSION_1_1 &&
        !instance.extensions.contains(Extension::KHR_get_physical_device_properties2)) {
        names.push_back(VK_KHR_GET_PHYSICAL_DEVICE_PROPERTIES_2_EXTENSION_NAME);
    }
    return names;
}

VKAPI_ATTR VkResult VKAPI_CALL create_instance(const VkInstanceCreateInfo* info, const VkAllocationCallbacks* allocator,
                                               VkInstance* handle) {
    auto* link = find_link_info<VkLayerInstanceCreateInfo>(info->pNext, VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO);
    if (link == nullptr || link->u.pLayerInfo == nullptr) {
        return VK_ERROR_INITIALIZATION_FAILED;
    }
    const PFN_vkGetInstanceProcAddr next_proc_addr = link->u.pLayerInfo->pfnNextGetInstanceProcAddr;
    link->u.pLayerInfo = link->u.pLayerInfo->pNext;
    const auto create = reinterpret_cast<PFN_vkCreateInstance>(next_proc_addr(VK_NULL_HANDLE, "vkCreateInstance"));

    try {
        const std::shared_ptr<Instance> instance = describe_instance(*info);
        Instances::Entry entry = Instances::entry_for(instance);
        const std::vector<const char*> extensions = extensions_to_enable(*info, *instance);
        VkInstanceCreateInfo extended = *info;
        extended.enabledExtensionCount = static_cast<uint32_t>(extensions.size());
        extended.ppEnabledExtensionNames = extensions.data();
        if (const VkResult result = create(&extended, allocator, handle); result != VK_SUCCESS) {
            return result;
        }
        instance->handle = *handle;
        vkuInitInstanceDispatchTable(*handle, &instance->next, next_proc_addr);
        instance->reporter.listeners().set_chained_active(false);
        Instances::get().add(*handle, std::move(entry));
        return VK_SUCCESS;
    } catch (...) {
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    }
}

VKAPI_ATTR void VKAPI_CALL destroy_instance(VkInstance handle, const VkAllocationCallbacks* allocator) {
    if (const std::shared_ptr<Instance> instance = Instances::get().take(handle)) {
        // The library is unloaded next, so stop the worker threads of any device that the application has leaked.
        Devices::get().erase_if([&](const Device& device) { return device.belongs_to(*instance); });
        instance->reporter.listeners().set_chained_active(true);
        instance->next.DestroyInstance(handle, allocator);
    }
}

VKAPI_ATTR VkResult VKAPI_CALL list_device_extensions(VkPhysicalDevice physical_device, const char* layer,
                                                      uint32_t* count, VkExtensionProperties* extensions) {
    if (layer == nullptr || layer != std::string_view(kLayerName)) {
        return Instances::get()
            .find(physical_device)
            ->next.EnumerateDeviceExtensionProperties(physical_device, layer, count, extensions);
    }
    if (extensions != nullptr) {
        if (*count == 0) {
            return VK_INCOMPLETE;
        }
        extensions[0] = {VK_EXT_VALIDATION_CACHE_EXTENSION_NAME, VK_EXT_VALIDATION_CACHE_SPEC_VERSION};
    }
    *count = 1;
    return VK_SUCCESS;
}

}  // namespace

std::span<const Hook> instance_hooks() {
    static const std::array kHooks = {
        hook<PFN_vkCreateInstance>("vkCreateInstance", create_instance),
        hook<PFN_vkDestroyInstance>("vkDestroyInstance", destroy_instance),
        hook<PFN_vkCreateDevice>("vkCreateDevice", create_device),
        hook<PFN_vkEnumerateDeviceExtensionProperties>("vkEnumerateDeviceExtensionProperties", list_device_extensions),
    };
    return kHooks;
}

}  // namespace shadervet
