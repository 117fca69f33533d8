// How the loader finds the layer's functions.
#include <algorithm>
#include <array>

#include "chassis/device.h"
#include "chassis/hooks.h"
#include "platform/system.h"

namespace shadervet {
namespace {

constexpr std::array kGlobal = {global_hooks};

constexpr std::array kInstanceLevel = {instance_hooks, messenger_hooks, identity_hooks};

constexpr std::array kDeviceLevel = {
    device_hooks,      shader_module_hooks, shader_object_hooks, layout_hooks,
    render_pass_hooks, pipeline_hooks,      deferred_hooks,      naming_hooks,
};

constexpr std::array kWithValidationCaches = {private_data_hooks, pipeline_query_hooks};
constexpr std::array kForIndirectPipelines = {buffer_hooks};

constexpr std::array kOwnCommands = {validation_cache_hooks};

template <class Lists, class Predicate>
const Hook* find_hook(const Lists& lists, Predicate matches) {
    for (const auto list : lists) {
        const std::span<const Hook> hooks = list();
        if (const auto found = std::ranges::find_if(hooks, matches); found != hooks.end()) {
            return &*found;
        }
    }
    return nullptr;
}

template <class Lists>
const Hook* find_named(const Lists& lists, std::string_view name) {
    return find_hook(lists, [&](const Hook& candidate) { return candidate.name == name; });
}

const Hook* find_device_hook(std::string_view name, bool may_have_caches) {
    const Hook* found = find_named(kDeviceLevel, name);
    return found == nullptr && may_have_caches ? find_named(kWithValidationCaches, name) : found;
}

// Returns our hook only if the next layer has the command too. Commands without a hook bypass this layer entirely.
PFN_vkVoidFunction choose(const Hook* ours, PFN_vkVoidFunction next) {
    return ours != nullptr && next != nullptr ? ours->function : next;
}

VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL get_device_proc_addr(VkDevice handle, const char* name) {
    if (name == nullptr) {
        return nullptr;
    }
    if (name == std::string_view("vkGetDeviceProcAddr")) {
        return reinterpret_cast<PFN_vkVoidFunction>(get_device_proc_addr);
    }
    const Device* device = Devices::get().find(handle);
    if (device == nullptr) {
        return nullptr;
    }
    const bool has_caches = device->description().has(Extension::EXT_validation_cache);
    if (const Hook* own = find_named(kOwnCommands, name)) {
        return has_caches ? own->function : nullptr;
    }
    const Hook* ours = find_device_hook(name, has_caches);
    if (ours == nullptr && device->description().has(Feature::deviceGeneratedComputePipelines)) {
        ours = find_named(kForIndirectPipelines, name);
    }
    return choose(ours, device->next.GetDeviceProcAddr(handle, name));
}

VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL get_instance_proc_addr(VkInstance handle, const char* name) {
    if (name == nullptr) {
        return nullptr;
    }
    const std::string_view wanted = name;
    if (wanted == "vkGetInstanceProcAddr") {
        return reinterpret_cast<PFN_vkVoidFunction>(get_instance_proc_addr);
    }
    if (wanted == "vkGetDeviceProcAddr") {
        return reinterpret_cast<PFN_vkVoidFunction>(get_device_proc_addr);
    }
    if (const Hook* global = find_named(kGlobal, wanted)) {
        return global->function;
    }
    const Hook* ours = find_named(kInstanceLevel, wanted);
    // The loader asks for these with a null instance, or one that we have not seen yet.
    if (ours != nullptr && (wanted == "vkCreateInstance" || wanted == "vkCreateDevice")) {
        return ours->function;
    }
    const Instance* instance = Instances::get().find(handle);
    if (instance == nullptr) {
        return nullptr;
    }
    if (const Hook* own = find_named(kOwnCommands, wanted)) {
        return own->function;
    }
    return choose(ours != nullptr ? ours : find_device_hook(wanted, true),
                  instance->next.GetInstanceProcAddr(handle, name));
}

}  // namespace

bool is_tracked(VkObjectType type) {
    const auto creates = [&](const Hook& candidate) { return candidate.creates == type; };
    return type != VK_OBJECT_TYPE_UNKNOWN && (find_hook(kDeviceLevel, creates) || find_hook(kOwnCommands, creates));
}

}  // namespace shadervet

// NOLINTBEGIN(readability-identifier-naming): vk_layer.h declares it.
extern "C" SHADERVET_EXPORT VKAPI_ATTR VkResult VKAPI_CALL
vkNegotiateLoaderLayerInterfaceVersion(VkNegotiateLayerInterface* pVersionStruct) {
    constexpr uint32_t kInterfaceVersion = 2;
    if (pVersionStruct == nullptr || pVersionStruct->sType != LAYER_NEGOTIATE_INTERFACE_STRUCT ||
        pVersionStruct->loaderLayerInterfaceVersion < kInterfaceVersion) {
        return VK_ERROR_INITIALIZATION_FAILED;
    }
    pVersionStruct->loaderLayerInterfaceVersion = kInterfaceVersion;
    pVersionStruct->pfnGetInstanceProcAddr = shadervet::get_instance_proc_addr;
    pVersionStruct->pfnGetDeviceProcAddr = shadervet::get_device_proc_addr;
    pVersionStruct->pfnGetPhysicalDeviceProcAddr = nullptr;
    return VK_SUCCESS;
}
// NOLINTEND(readability-identifier-naming)
