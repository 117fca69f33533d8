#pragma once

#include "findings/findings.h"
#include "model/code/glsl_source.h"

namespace shadervet {

// GLSL text can be judged only once its stage is known.
void report_glsl_failure(const GlslFailure& failure, const FieldPath& path, Findings& findings);

}  // namespace shadervet
