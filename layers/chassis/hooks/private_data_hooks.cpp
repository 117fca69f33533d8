// Hooks that keep the private data of validation caches in the layer.
#include <array>

#include "chassis/hooks.h"
#include "chassis/hooks/object_hooks.h"

namespace shadervet {
namespace {

ObjectRef slot_ref(VkPrivateDataSlot slot) { return object_ref(VK_OBJECT_TYPE_PRIVATE_DATA_SLOT, slot); }

template <auto kNext>
VKAPI_ATTR VkResult VKAPI_CALL set_private_data(VkDevice handle, VkObjectType type, uint64_t object,
                                                VkPrivateDataSlot slot, uint64_t value) {
    Device& device = Device::of(handle);
    if (is_known_below(type)) {
        return (device.next.*kNext)(handle, type, object, slot, value);
    }
    return or_out_of_memory([&] { device.cache_data.set({type, object}, slot_ref(slot), value); });
}

template <auto kNext>
VKAPI_ATTR void VKAPI_CALL get_private_data(VkDevice handle, VkObjectType type, uint64_t object, VkPrivateDataSlot slot,
                                            uint64_t* value) {
    const Device& device = Device::of(handle);
    if (is_known_below(type)) {
        (device.next.*kNext)(handle, type, object, slot, value);
    } else if (value != nullptr) {
        *value = device.cache_data.get({type, object}, slot_ref(slot));
    }
}

template <auto kNext>
VKAPI_ATTR void VKAPI_CALL destroy_slot(VkDevice handle, VkPrivateDataSlot slot,
                                        const VkAllocationCallbacks* allocator) {
    Device& device = Device::of(handle);
    device.cache_data.forget(slot_ref(slot));
    (device.next.*kNext)(handle, slot, allocator);
}

}  // namespace

std::span<const Hook> private_data_hooks() {
    static const std::array kHooks = {
        hook<PFN_vkSetPrivateData>("vkSetPrivateData", set_private_data<&DeviceTable::SetPrivateData>),
        hook<PFN_vkSetPrivateData>("vkSetPrivateDataEXT", set_private_data<&DeviceTable::SetPrivateDataEXT>),
        hook<PFN_vkGetPrivateData>("vkGetPrivateData", get_private_data<&DeviceTable::GetPrivateData>),
        hook<PFN_vkGetPrivateData>("vkGetPrivateDataEXT", get_private_data<&DeviceTable::GetPrivateDataEXT>),
        hook<PFN_vkDestroyPrivateDataSlot>("vkDestroyPrivateDataSlot",
                                           destroy_slot<&DeviceTable::DestroyPrivateDataSlot>),
        hook<PFN_vkDestroyPrivateDataSlot>("vkDestroyPrivateDataSlotEXT",
                                           destroy_slot<&DeviceTable::DestroyPrivateDataSlotEXT>),
    };
    return kHooks;
}

}  // namespace shadervet
