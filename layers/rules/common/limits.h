// Input that the layer cannot take.
#pragma once

#include "findings/findings.h"
#include "settings/limits.h"

namespace shadervet {

// `unchecked` is a sentence that says what is not checked because of it.
void report_exceeded_limit(const ExceededLimit& exceeded, std::string_view unchecked, const FieldPath& path,
                           Findings& findings);

// For the pNext member at `path`, or else that of pCreateInfo. Whatever is next in the chain would hang on it.
void refuse_endless_chain(const FieldPath& path, Findings& findings);

// Naming a variable or finding its line searches the module, so a rule that can report each of many would take
// quadratic time. Its loop ends when this is true. The last finding since `mark` then says so.
bool has_reported_enough(size_t mark, Findings& findings);

}  // namespace shadervet
