// Reports input that exceeds the layer's own limits.
#pragma once

#include "findings/findings.h"
#include "settings/limits.h"

namespace shadervet {

// `unchecked` is a sentence that tells the user what is not checked as a result.
void report_exceeded_limit(const ExceededLimit& exceeded, std::string_view unchecked, const FieldPath& path,
                           Findings& findings);

// Reports a pNext chain that loops, and refuses the call, since the next layer or the driver would hang on it. An empty
// `path` means pCreateInfo->pNext.
void refuse_endless_chain(const FieldPath& path, Findings& findings);

// Returns true once 256 findings have been added since `mark`, and notes on the last that the rest is not checked. A
// rule that can report many objects must then stop: each name or source line costs a search of the module, so the time
// would be quadratic.
bool has_reported_enough(size_t mark, Findings& findings);

}  // namespace shadervet
