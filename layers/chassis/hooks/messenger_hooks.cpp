// Keeping track of the application's debug callbacks.
#include <array>

#include "chassis/hooks.h"
#include "chassis/instance.h"

namespace shadervet {
namespace {

using Table = VkuInstanceDispatchTable;

template <VkObjectType kType, auto kCreate, auto kDestroy>
struct CallbackHooks {
    template <class Info, class Handle>
    static VKAPI_ATTR VkResult VKAPI_CALL create(VkInstance handle, const Info* info,
                                                 const VkAllocationCallbacks* allocator, Handle* callback) {
        Instance& instance = *Instances::get().find(handle);
        const VkResult result = (instance.next.*kCreate)(handle, info, allocator, callback);
        if (result != VK_SUCCESS) {
            return result;
        }
        try {
            instance.reporter.listeners().add(object_ref(kType, *callback), *info);
            return VK_SUCCESS;
        } catch (...) {
            (instance.next.*kDestroy)(handle, *callback, allocator);
            return VK_ERROR_OUT_OF_HOST_MEMORY;
        }
    }

    template <class Handle>
    static VKAPI_ATTR void VKAPI_CALL destroy(VkInstance handle, Handle callback,
                                              const VkAllocationCallbacks* allocator) {
        Instance& instance = *Instances::get().find(handle);
        instance.reporter.listeners().remove(object_ref(kType, callback));
        (instance.next.*kDestroy)(handle, callback, allocator);
    }
};

using Utils = CallbackHooks<VK_OBJECT_TYPE_DEBUG_UTILS_MESSENGER_EXT, &Table::CreateDebugUtilsMessengerEXT,
                            &Table::DestroyDebugUtilsMessengerEXT>;
using Report = CallbackHooks<VK_OBJECT_TYPE_DEBUG_REPORT_CALLBACK_EXT, &Table::CreateDebugReportCallbackEXT,
                             &Table::DestroyDebugReportCallbackEXT>;

}  // namespace

std::span<const Hook> messenger_hooks() {
    static const std::array kHooks = {
        hook<PFN_vkCreateDebugUtilsMessengerEXT>("vkCreateDebugUtilsMessengerEXT", Utils::create),
        hook<PFN_vkDestroyDebugUtilsMessengerEXT>("vkDestroyDebugUtilsMessengerEXT", Utils::destroy),
        hook<PFN_vkCreateDebugReportCallbackEXT>("vkCreateDebugReportCallbackEXT", Report::create),
        hook<PFN_vkDestroyDebugReportCallbackEXT>("vkDestroyDebugReportCallbackEXT", Report::destroy),
    };
    return kHooks;
}

}  // namespace shadervet
