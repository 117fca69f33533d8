// Forwards a call that creates pipelines. Remembers those that it makes and warns of those that the driver refuses, at
// once or when its deferred operation completes.
#pragma once

#include "chassis/device.h"
#include "chassis/hooks/cache_struct_removal.h"
#include "chassis/hooks/creation_labels.h"
#include "chassis/hooks/refusals.h"
#include "model/pipeline/deferred_operation.h"

namespace shadervet {

void remember_pipelines(Device& device, const PipelineOutputs& outputs, VkResult result);

// `create(infos)` calls the driver. `operation` may be null.
template <class Info, class Create>
VkResult forward_pipelines(Device& device, VkDeferredOperationKHR operation, const Info* infos, PipelineOutputs outputs,
                           Create create) {
    const Info* forwarded = infos;
    if (device.description().has(Extension::EXT_validation_cache)) {
        device.guard(outputs.command, [&] {
            // A deferred call reads the copies until it completes.
            const auto removal = std::make_shared<CacheStructRemoval>(device);
            outputs.create_infos = removal;
            forwarded = removal->apply(infos, outputs.count);
        });
    }
    const auto add_labels = [&] {
        device.guard(outputs.command,
                     [&] { outputs.labels = label_creations(infos, outputs.count, device.context()); });
    };
    // By the time that we see an operation complete, its create infos may be gone.
    if (operation != VK_NULL_HANDLE) {
        add_labels();
    }
    const VkResult result = create(forwarded);
    if (result == VK_OPERATION_DEFERRED_KHR) {
        if (const auto deferred = device.describe<DeferredOperation>(operation)) {
            deferred->begin(std::move(outputs));
        }
        return result;
    }
    remember_pipelines(device, outputs, result);
    if (is_refusal(result)) {
        if (operation == VK_NULL_HANDLE) {
            add_labels();
        }
        mark_failures(outputs.labels, outputs.handles);
        warn_of_refusal(device, outputs.command, result, outputs.labels);
    }
    return result;
}

// Each calls the driver, and remembers the operation's pipelines if the answer shows that it is complete.
VkResult join_operation(Device& device, VkDeferredOperationKHR operation);
VkResult poll_operation(Device& device, VkDeferredOperationKHR operation);

// Polls the operation if its completion has not been seen yet. Call this before it is reused or destroyed.
void poll_if_pending(Device& device, VkDeferredOperationKHR operation);

}  // namespace shadervet
