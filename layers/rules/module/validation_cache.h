// Rules for the commands of VK_EXT_validation_cache.
#pragma once

#include "findings/located.h"
#include "model/pipeline/context.h"

namespace shadervet {

void check_call(const Located<call::CreateValidationCacheEXT>& call, const Context& context, Findings& findings);
void check_call(const Located<call::DestroyValidationCacheEXT>& call, const Context& context, Findings& findings);
void check_call(const Located<call::GetValidationCacheDataEXT>& call, const Context& context, Findings& findings);
void check_call(const Located<call::MergeValidationCachesEXT>& call, const Context& context, Findings& findings);

}  // namespace shadervet
