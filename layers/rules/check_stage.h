// Runs the rules of stage/, shader/ and layout/ on the stages of any route.
#pragma once

#include <span>

#include "model/pipeline/pipeline.h"

namespace shadervet {

// Every rule that concerns one stage by itself, on any route.
void check_stage(const Stage& stage, const Context& context, Findings& findings);

// check_stage() for each, and what else holds for the stages of every kind of pipeline.
void check_pipeline_stages(std::span<const Stage> stages, const PipelineCreation& creation, const Context& context,
                           Findings& findings);

}  // namespace shadervet
