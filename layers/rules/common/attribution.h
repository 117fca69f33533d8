// Records which shader a rule's findings are about.
#pragma once

#include "findings/findings.h"

namespace shadervet {

// Downgrades the findings since `mark` to warnings, because they are based on a `identifier_shader`.
void downgrade_identifier_findings(size_t mark, Findings& findings);

// Labels the findings since `mark` with this shader.
void attribute_to(const ShaderLabel& label, size_t mark, Findings& findings);

}  // namespace shadervet
