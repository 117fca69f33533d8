#pragma once

#include "model/stage.h"

namespace shadervet {

void check_call(const Located<call::CreateComputePipelines>& call, const Context& context, Findings& findings);

}  // namespace shadervet
