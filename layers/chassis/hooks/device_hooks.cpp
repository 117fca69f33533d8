// Hooks that create and destroy a device.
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

    Findings findings;
    std::shared_ptr<Device> device;
    Devices::Entry entry;
    if (attempt([&] {
            const DeviceDescription description = query_device(*instance, physical_device, *info, findings);
            device = std::make_shared<Device>(instance->shared_from_this(), description,
                                              driver_queries(*instance, physical_device, description));
            entry = Devices::entry_for(device);
        })) {
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    }
    instance->report("vkCreateDevice", findings);
    if (const VkResult result = create(physical_device, info, allocator, handle); result != VK_SUCCESS) {
        return result;
    }
    Devices::get().add(*handle, std::move(entry));
    device->attach(*handle, next.pfnNextGetDeviceProcAddr);
    return VK_SUCCESS;
}

std::span<const Hook> device_hooks() {
    static const std::array kHooks = {
        hook<PFN_vkDestroyDevice>("vkDestroyDevice", destroy_device),
    };
    return kHooks;
}

}  // namespace shadervet
