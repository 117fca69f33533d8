#include "rules/common/allocation.h"

namespace shadervet {

void check_allocation_callbacks(const Located<VkAllocationCallbacks>& callbacks, Findings& findings) {
    using Callbacks = VkAllocationCallbacks;
    const auto require = [&](auto function, MessageId rule) {
        if (*callbacks.at(function) == nullptr) {
            findings.error(rule, callbacks.at(function), "is NULL.");
        }
    };
    require(&Callbacks::pfnAllocation, vuid::VkAllocationCallbacks_pfnAllocation_00632);
    require(&Callbacks::pfnReallocation, vuid::VkAllocationCallbacks_pfnReallocation_00633);
    require(&Callbacks::pfnFree, vuid::VkAllocationCallbacks_pfnFree_00634);
    if (callbacks->pfnInternalAllocation != nullptr || callbacks->pfnInternalFree != nullptr) {
        require(&Callbacks::pfnInternalAllocation, vuid::VkAllocationCallbacks_pfnInternalAllocation_00635);
        require(&Callbacks::pfnInternalFree, vuid::VkAllocationCallbacks_pfnInternalAllocation_00635);
    }
}

void check_allocator_matches(ObjectRef object, const Located<const VkAllocationCallbacks*>& allocator,
                             AllocatorVuids vuids, const Context& context, Findings& findings) {
    const std::optional<bool> was_given = context.objects.find(object).was_given_allocator;
    if (was_given == true && *allocator == nullptr) {
        findings.error(vuids.missing, allocator, "is NULL, but the object was created with allocation callbacks.")
            .object(object);
    } else if (was_given == false && *allocator != nullptr) {
        findings.error(vuids.unexpected, allocator, "is not NULL, but the object was created with no callbacks.")
            .object(object);
    }
}

}  // namespace shadervet
