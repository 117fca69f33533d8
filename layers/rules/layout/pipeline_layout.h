// The commands that create and destroy pipeline layouts.
#pragma once

#include "findings/located.h"
#include "model/objects/layout.h"
#include "model/pipeline/context.h"

namespace shadervet {

std::shared_ptr<const PipelineLayout> check_call(const Located<call::CreatePipelineLayout>& call,
                                                 const Context& context, Findings& findings);
void check_call(const Located<call::DestroyPipelineLayout>& call, const Context& context, Findings& findings);

}  // namespace shadervet
