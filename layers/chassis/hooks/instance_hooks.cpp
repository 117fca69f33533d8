// Hooks that create and destroy an instance.
#include <array>

#include "chassis/device.h"
#include "chassis/hooks.h"
#include "findings/own_ids.h"
#include "settings/sources.h"

namespace shadervet {
namespace {

std::shared_ptr<Instance> describe_instance(const VkInstanceCreateInfo& info, Findings& findings) {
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
    return instance;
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

    Findings findings;
    std::shared_ptr<Instance> instance;
    Instances::Entry entry;
    if (attempt([&] { entry = Instances::entry_for(instance = describe_instance(*info, findings)); })) {
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    }
    instance->report("vkCreateInstance", findings);
    if (const VkResult result = create(info, allocator, handle); result != VK_SUCCESS) {
        return result;
    }
    instance->handle = *handle;
    vkuInitInstanceDispatchTable(*handle, &instance->next, next_proc_addr);
    instance->reporter.listeners().set_chained_active(false);
    Instances::get().add(*handle, std::move(entry));
    return VK_SUCCESS;
}

VKAPI_ATTR void VKAPI_CALL destroy_instance(VkInstance handle, const VkAllocationCallbacks* allocator) {
    if (const std::shared_ptr<Instance> instance = Instances::get().take(handle)) {
        // The library is unloaded next, so stop the worker threads of any device that the application has leaked.
        Devices::get().erase_if([&](const Device& device) { return device.belongs_to(*instance); });
        instance->reporter.listeners().set_chained_active(true);
        instance->next.DestroyInstance(handle, allocator);
    }
}

}  // namespace

std::span<const Hook> instance_hooks() {
    static const std::array kHooks = {
        hook<PFN_vkCreateInstance>("vkCreateInstance", create_instance),
        hook<PFN_vkDestroyInstance>("vkDestroyInstance", destroy_instance),
        hook<PFN_vkCreateDevice>("vkCreateDevice", create_device),
    };
    return kHooks;
}

}  // namespace shadervet
