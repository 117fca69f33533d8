// Hooks for VK_KHR_deferred_host_operations, which tell the layer when deferred pipelines have been created.
#include <array>

#include "chassis/hooks.h"
#include "chassis/hooks/pipeline_outputs.h"

namespace shadervet {
namespace {

VKAPI_ATTR VkResult VKAPI_CALL create_operation(VkDevice handle, const VkAllocationCallbacks* allocator,
                                                VkDeferredOperationKHR* operation) {
    Device& device = Device::of(handle);
    std::shared_ptr<const DeferredOperation> state;
    try {
        state = std::make_shared<const DeferredOperation>();
    } catch (const std::bad_alloc&) {
        // Without the state, the operation's pipelines would later be reported as never created.
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    }
    const VkResult result = device.next.CreateDeferredOperationKHR(handle, allocator, operation);
    if (result == VK_SUCCESS && operation != nullptr) {
        device.remember(*operation, std::move(state), allocator);
    }
    return result;
}

VKAPI_ATTR void VKAPI_CALL destroy_operation(VkDevice handle, VkDeferredOperationKHR operation,
                                             const VkAllocationCallbacks* allocator) {
    Device& device = Device::of(handle);
    poll_if_pending(device, operation);
    device.forget(object_ref(DeferredOperation::kObjectType, operation));
    device.next.DestroyDeferredOperationKHR(handle, operation, allocator);
}

VKAPI_ATTR VkResult VKAPI_CALL join(VkDevice handle, VkDeferredOperationKHR operation) {
    return join_operation(Device::of(handle), operation);
}

VKAPI_ATTR VkResult VKAPI_CALL get_result(VkDevice handle, VkDeferredOperationKHR operation) {
    return poll_operation(Device::of(handle), operation);
}

}  // namespace

std::span<const Hook> deferred_hooks() {
    static const std::array kHooks = {
        hook<PFN_vkCreateDeferredOperationKHR>("vkCreateDeferredOperationKHR", create_operation,
                                               VK_OBJECT_TYPE_DEFERRED_OPERATION_KHR),
        hook<PFN_vkDestroyDeferredOperationKHR>("vkDestroyDeferredOperationKHR", destroy_operation),
        hook<PFN_vkDeferredOperationJoinKHR>("vkDeferredOperationJoinKHR", join),
        hook<PFN_vkGetDeferredOperationResultKHR>("vkGetDeferredOperationResultKHR", get_result),
    };
    return kHooks;
}

}  // namespace shadervet
