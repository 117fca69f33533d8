// Reports GLSL text (VK_NV_glsl_shader) that does not compile.
#pragma once

#include "findings/findings.h"
#include "model/code/glsl_source.h"

namespace shadervet {

// This is called for a stage and not for a module, because GLSL can be compiled only once its stage is known.
void report_glsl_failure(const GlslFailure& failure, const FieldPath& path, Findings& findings);

}  // namespace shadervet
