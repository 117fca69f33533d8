// Input that the layer cannot take.
#pragma once

#include "report/findings.h"
#include "settings/limits.h"

namespace shadervet {

// `unchecked` is a sentence that says what is not checked because of it.
void report_excess(const Excess& excess, std::string_view unchecked, const FieldPath& path, Findings& findings);

// For the pNext member at `path`, or else that of pCreateInfo. Whatever is next in the chain would hang on it.
void refuse_endless_chain(const FieldPath& path, Findings& findings);

}  // namespace shadervet
