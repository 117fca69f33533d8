// Hook templates that several kinds of object share.
#pragma once

#include "chassis/device.h"

namespace shadervet {

using DeviceTable = VkuDeviceDispatchTable;

// No validation cache is ever created below this layer, and a driver would take its handle for a pointer of its own.
inline bool is_known_below(VkObjectType type) { return type != VK_OBJECT_TYPE_VALIDATION_CACHE_EXT; }

// For work in which only allocation can fail, whether ours or through the application's callbacks.
template <class Work>
VkResult or_out_of_memory(Work work) {
    return attempt(work) ? VK_ERROR_OUT_OF_HOST_MEMORY : VK_SUCCESS;
}

// The check for Device::validate() when a call returns no description.
inline constexpr auto kCheckCall = [](auto&&... arguments) { check_call(arguments...); };

// Creates and records an object that pipelines refer to, but whose own valid usage this layer does not check.
template <auto kNext, class Info, class Handle, class Describe>
VkResult create_unchecked(const char* command, VkDevice handle, const Info* info,
                          const VkAllocationCallbacks* allocator, Handle* object, Describe describe) {
    Device& device = Device::of(handle);
    if (info != nullptr && !device.validate_chain(command, info->pNext)) {
        return refuse(object, 1);
    }
    const VkResult result = (device.next.*kNext)(handle, info, allocator, object);
    if (result == VK_SUCCESS && object != nullptr) {
        decltype(describe(*info, device)) description;
        const auto failure = attempt([&] { description = info != nullptr ? describe(*info, device) : nullptr; });
        device.remember(*object, std::move(description), allocator);
        if (failure) {
            device.report_failure(command, *failure);
        }
    }
    return result;
}

template <VkObjectType kType, auto kNext, class Handle>
VKAPI_ATTR void VKAPI_CALL destroy_unchecked(VkDevice handle, Handle object, const VkAllocationCallbacks* allocator) {
    Device& device = Device::of(handle);
    device.forget(object_ref(kType, object));
    (device.next.*kNext)(handle, object, allocator);
}

template <class Call, VkObjectType kType, auto kNext, class Handle>
VKAPI_ATTR void VKAPI_CALL destroy_checked(VkDevice handle, Handle object, const VkAllocationCallbacks* allocator) {
    if (Device::of(handle).validate(Call{handle, object, allocator}, kCheckCall)) {
        destroy_unchecked<kType, kNext>(handle, object, allocator);
    }
}

}  // namespace shadervet
