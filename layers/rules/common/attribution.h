// Saying which shader the findings of a rule are about.
#pragma once

#include "findings/findings.h"

namespace shadervet {

// Makes warnings of the findings since `mark`, because they rest on a `presumed_shader`.
void mark_as_presumed(size_t mark, Findings& findings);

// Says of the findings since `mark` that they are about this shader.
void attribute_to(const ShaderLabel& label, size_t mark, Findings& findings);

}  // namespace shadervet
