// The commands that create and destroy pipelines. A creation returns a description for every create info.
#pragma once

#include "model/pipeline/pipeline.h"

namespace shadervet {

Pipelines check_call(const Located<call::CreateComputePipelines>& call, const Context& context, Findings& findings);
Pipelines check_call(const Located<call::CreateGraphicsPipelines>& call, const Context& context, Findings& findings);
Pipelines check_call(const Located<call::CreateRayTracingPipelinesKHR>& call, const Context& context,
                     Findings& findings);
Pipelines check_call(const Located<call::CreateRayTracingPipelinesNV>& call, const Context& context,
                     Findings& findings);
void check_call(const Located<call::DestroyPipeline>& call, const Context& context, Findings& findings);

}  // namespace shadervet
