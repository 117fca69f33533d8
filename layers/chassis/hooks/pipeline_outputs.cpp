#include "chassis/hooks/pipeline_outputs.h"

namespace shadervet {
namespace {

template <class IsComplete>
VkResult watch(Device& device, VkDeferredOperationKHR handle, PFN_vkDeferredOperationJoinKHR ask,
               IsComplete is_complete) {
    const auto operation = device.describe<DeferredOperation>(handle);
    const std::optional<DeferredOperation::Generation> generation = operation ? operation->pending() : std::nullopt;
    const VkResult answer = ask(device.handle, handle);
    if (!generation || !is_complete(answer)) {
        return answer;
    }
    VkResult result = VK_SUCCESS;
    const char* command = nullptr;
    CreationLabels labels;
    operation->complete(*generation, [&](PipelineOutputs& outputs) {
        // A join tells only that the operation is complete.
        result = device.next.GetDeferredOperationResultKHR(device.handle, handle);
        remember_pipelines(device, outputs, result);
        command = outputs.command;
        labels = std::move(outputs.labels);
        mark_failures(labels, outputs.handles);
    });
    // The callbacks run with no lock held.
    if (is_refusal(result)) {
        warn_of_refusal(device, command, result, labels);
    }
    return answer;
}

}  // namespace

// A call can create some of its pipelines whatever it returns, so each output is either a handle or null.
void remember_pipelines(Device& device, const PipelineOutputs& outputs, VkResult result) {
    // A layer below us has refused the call, and may not have touched the array.
    if (result == VK_ERROR_VALIDATION_FAILED_EXT || outputs.handles == nullptr) {
        return;
    }
    for (uint32_t index = 0; index < outputs.count; ++index) {
        const auto described = index < outputs.described.size() ? outputs.described[index] : nullptr;
        if (outputs.handles[index] != VK_NULL_HANDLE) {
            device.remember(outputs.handles[index], described, outputs.allocator);
        } else if (described && (described->flags & VK_PIPELINE_CREATE_2_EARLY_RETURN_ON_FAILURE_BIT) != 0) {
            return;  // No later pipeline was created, whatever the array holds.
        }
    }
}

VkResult join_operation(Device& device, VkDeferredOperationKHR operation) {
    return watch(device, operation, device.next.DeferredOperationJoinKHR,
                 [](VkResult result) { return result == VK_SUCCESS; });
}

VkResult poll_operation(Device& device, VkDeferredOperationKHR operation) {
    return watch(device, operation, device.next.GetDeferredOperationResultKHR,
                 [](VkResult result) { return result != VK_NOT_READY; });
}

void poll_if_pending(Device& device, VkDeferredOperationKHR operation) {
    const auto deferred = operation != VK_NULL_HANDLE ? device.describe<DeferredOperation>(operation) : nullptr;
    if (deferred && deferred->pending()) {
        poll_operation(device, operation);
    }
}

}  // namespace shadervet
