// Hooks that name or tag objects, from VK_EXT_debug_utils and VK_EXT_debug_marker.
#include <array>

#include "chassis/hooks.h"
#include "chassis/hooks/object_hooks.h"

namespace shadervet {
namespace {

template <class Info>
ObjectRef subject_of(const Info& info) {
    if constexpr (requires { info.objectHandle; }) {
        return {info.objectType, info.objectHandle};
    } else {
        return {object_type_of(info.objectType), info.object};
    }
}

// The next function may be null, because older loaders offer these commands only through the instance.
template <auto kNext, class Info>
VKAPI_ATTR VkResult VKAPI_CALL forward_if_known_below(VkDevice handle, const Info* info) {
    const auto next = Device::of(handle).next.*kNext;
    return next == nullptr || (info != nullptr && !is_known_below(subject_of(*info).type)) ? VK_SUCCESS
                                                                                           : next(handle, info);
}

template <auto kNext, class Info>
VKAPI_ATTR VkResult VKAPI_CALL set_object_name(VkDevice handle, const Info* info) {
    constexpr bool kIsMarker = std::is_same_v<Info, VkDebugMarkerObjectNameInfoEXT>;
    Device& device = Device::of(handle);
    if (info != nullptr) {
        device.guard(kIsMarker ? "vkDebugMarkerSetObjectNameEXT" : "vkSetDebugUtilsObjectNameEXT",
                     [&] { device.set_name(subject_of(*info), info->pObjectName); });
    }
    return forward_if_known_below<kNext>(handle, info);
}

}  // namespace

std::span<const Hook> naming_hooks() {
    static const std::array kHooks = {
        hook<PFN_vkSetDebugUtilsObjectNameEXT>("vkSetDebugUtilsObjectNameEXT",
                                               set_object_name<&DeviceTable::SetDebugUtilsObjectNameEXT>),
        hook<PFN_vkSetDebugUtilsObjectTagEXT>("vkSetDebugUtilsObjectTagEXT",
                                              forward_if_known_below<&DeviceTable::SetDebugUtilsObjectTagEXT>),
        hook<PFN_vkDebugMarkerSetObjectNameEXT>("vkDebugMarkerSetObjectNameEXT",
                                                set_object_name<&DeviceTable::DebugMarkerSetObjectNameEXT>),
        hook<PFN_vkDebugMarkerSetObjectTagEXT>("vkDebugMarkerSetObjectTagEXT",
                                               forward_if_known_below<&DeviceTable::DebugMarkerSetObjectTagEXT>),
    };
    return kHooks;
}

}  // namespace shadervet
