// Rules about VkAllocationCallbacks.
#pragma once

#include "findings/located.h"
#include "model/pipeline/context.h"

namespace shadervet {

void check_allocation_callbacks(const Located<VkAllocationCallbacks>& callbacks, Findings& findings);

// Each destroy command has its own pair of VUIDs for the same two faults.
struct AllocatorVuids {
    MessageId missing;
    MessageId unexpected;
};

// An object must be destroyed with callbacks if and only if it was created with them.
void check_allocator_matches(ObjectRef object, const Located<const VkAllocationCallbacks*>& allocator,
                             AllocatorVuids vuids, const Context& context, Findings& findings);

}  // namespace shadervet
