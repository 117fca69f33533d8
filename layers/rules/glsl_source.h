#pragma once

#include "model/stage.h"

namespace shadervet {

// GLSL text can be judged only once its stage is known.
void check_glsl_source(const Stage& stage, Findings& findings);

}  // namespace shadervet
