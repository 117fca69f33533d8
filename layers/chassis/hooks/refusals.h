// The warning for a module, shader object or pipeline that the driver does not make.
#pragma once

#include "chassis/device.h"
#include "model/pipeline/creation_label.h"

namespace shadervet {

// False for a lack of memory, for the results that ask the application to compile after all, and for the refusal of a
// validation layer below us, which has said why.
inline bool is_refusal(VkResult result) {
    return result < VK_SUCCESS && result != VK_ERROR_OUT_OF_HOST_MEMORY && result != VK_ERROR_OUT_OF_DEVICE_MEMORY &&
           result != VK_ERROR_VALIDATION_FAILED_EXT;
}

// Sets `has_failed` from the call's output handles.
template <class Handle>
void mark_failures(CreationLabels& labels, const Handle* handles) {
    bool has_returned_early = false;
    for (size_t index = 0; handles != nullptr && index < labels.size(); ++index) {
        CreationLabel& label = labels[index];
        label.has_failed = !has_returned_early && handles[index] == VK_NULL_HANDLE;
        has_returned_early |= label.has_failed && (label.flags & VK_PIPELINE_CREATE_2_EARLY_RETURN_ON_FAILURE_BIT) != 0;
    }
}

// Warns of each create info that may be the reason for `result`. Call this once the call's objects are remembered.
void warn_of_refusal(Device& device, const char* command, VkResult result, const CreationLabels& labels);

}  // namespace shadervet
