#include "rules/module/validation_cache.h"

#include "rules/common/allocation.h"
#include "rules/common/implicit.h"

namespace shadervet {

void check_call(const Located<call::CreateValidationCacheEXT>& call, const Context& context, Findings& findings) {
    check_implicit(call, context, findings);
}

void check_call(const Located<call::DestroyValidationCacheEXT>& call, const Context& context, Findings& findings) {
    check_implicit(call, context, findings);
    check_allocator_matches(object_ref(VK_OBJECT_TYPE_VALIDATION_CACHE_EXT, call->validationCache),
                            call.at(&call::DestroyValidationCacheEXT::pAllocator),
                            {vuid::vkDestroyValidationCacheEXT_validationCache_01537,
                             vuid::vkDestroyValidationCacheEXT_validationCache_01538},
                            context, findings);
}

void check_call(const Located<call::GetValidationCacheDataEXT>& call, const Context& context, Findings& findings) {
    check_implicit(call, context, findings);
}

void check_call(const Located<call::MergeValidationCachesEXT>& call, const Context& context, Findings& findings) {
    check_implicit(call, context, findings);
    for (const Located<VkValidationCacheEXT> source : call.each(&call::MergeValidationCachesEXT::pSrcCaches)) {
        if (*source == call->dstCache) {
            findings.error(vuid::vkMergeValidationCachesEXT_dstCache_01536, source, "is dstCache itself.")
                .object(object_ref(VK_OBJECT_TYPE_VALIDATION_CACHE_EXT, *source));
        }
    }
}

}  // namespace shadervet
