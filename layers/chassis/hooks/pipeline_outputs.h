// Remembering the pipelines that a call has made, at once or when its deferred operation completes.
#pragma once

#include "chassis/device.h"
#include "model/pipeline/deferred_operation.h"

namespace shadervet {

// Call this when the driver returns from creating pipelines. `operation` may be null.
void remember_pipelines(Device& device, VkDeferredOperationKHR operation, PipelineOutputs outputs, VkResult result);

// Each calls the driver, and remembers the operation's pipelines if the answer shows that it is complete.
VkResult join_operation(Device& device, VkDeferredOperationKHR operation);
VkResult poll_operation(Device& device, VkDeferredOperationKHR operation);

// Polls the operation if its completion has not been seen yet. Call this before it is reused or destroyed.
void poll_if_pending(Device& device, VkDeferredOperationKHR operation);

}  // namespace shadervet
