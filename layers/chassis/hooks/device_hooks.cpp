// Hooks that create and destroy a device, and that name or tag its objects.
#include <array>

#include "chassis/device.h"
#include "chassis/hooks.h"
#include "chassis/queries/device_query.h"

namespace shadervet {
namespace {

VKAPI_ATTR void VKAPI_CALL destroy_device(VkDevice handle, const VkAllocationCallbacks* allocator) {
    if (const std::shared_ptr<Device> device = Devices::get().take(handle)) {
        device->context().code.results().flush();
        device->next.DestroyDevice(handle, allocator);
    }
}

// Forwards the call unless it names one of our validation caches, whose handle a driver would dereference. `next` may
// be null, because older loaders offer these commands only through the instance.
template <class Info>
VkResult forward_unless_ours(const Device& device, VkResult(VKAPI_PTR* next)(VkDevice, const Info*), const Info* info) {
    const bool is_ours = info != nullptr && info->objectType == VK_OBJECT_TYPE_VALIDATION_CACHE_EXT &&
                         device.find({info->objectType, info->objectHandle}).presence == Presence::Live;
    return is_ours || next == nullptr ? VK_SUCCESS : next(device.handle, info);
}

VKAPI_ATTR VkResult VKAPI_CALL set_object_tag(VkDevice handle, const VkDebugUtilsObjectTagInfoEXT* info) {
    const Device& device = Device::of(handle);
    return forward_unless_ours(device, device.next.SetDebugUtilsObjectTagEXT, info);
}

VKAPI_ATTR VkResult VKAPI_CALL set_object_name(VkDevice handle, const VkDebugUtilsObjectNameInfoEXT* info) {
    Device& device = Device::of(handle);
    if (info != nullptr) {
        device.guard("vkSetDebugUtilsObjectNameEXT",
                     [&] { device.set_name({info->objectType, info->objectHandle}, info->pObjectName); });
    }
    return forward_unless_ours(device, device.next.SetDebugUtilsObjectNameEXT, info);
}

}  // namespace

VKAPI_ATTR VkResult VKAPI_CALL create_device(VkPhysicalDevice physical_device, const VkDeviceCreateInfo* info,
                                             const VkAllocationCallbacks* allocator, VkDevice* handle) {
    Instance* instance = Instances::get().find(physical_device);
    auto* link = find_link_info<VkLayerDeviceCreateInfo>(info->pNext, VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO);
    if (instance == nullptr || link == nullptr || link->u.pLayerInfo == nullptr) {
        return VK_ERROR_INITIALIZATION_FAILED;
    }
    const VkLayerDeviceLink next = *link->u.pLayerInfo;
    link->u.pLayerInfo = next.pNext;
    const auto create =
        reinterpret_cast<PFN_vkCreateDevice>(next.pfnNextGetInstanceProcAddr(instance->handle, "vkCreateDevice"));

    try {
        const DeviceDescription description = query_device(*instance, physical_device, *info);
        const auto device = std::make_shared<Device>(instance->shared_from_this(), description,
                                                     driver_queries(*instance, physical_device, description));
        Devices::Entry entry = Devices::entry_for(device);
        if (const VkResult result = create(physical_device, info, allocator, handle); result != VK_SUCCESS) {
            return result;
        }
        device->attach(*handle, next.pfnNextGetDeviceProcAddr);
        Devices::get().add(*handle, std::move(entry));
        return VK_SUCCESS;
    } catch (...) {
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    }
}

std::span<const Hook> device_hooks() {
    static const std::array kHooks = {
        hook<PFN_vkDestroyDevice>("vkDestroyDevice", destroy_device),
        hook<PFN_vkSetDebugUtilsObjectNameEXT>("vkSetDebugUtilsObjectNameEXT", set_object_name),
        hook<PFN_vkSetDebugUtilsObjectTagEXT>("vkSetDebugUtilsObjectTagEXT", set_object_tag),
    };
    return kHooks;
}

}  // namespace shadervet
