// Runs the rules of stage/, shader/ and layout/ on the stages of any route.
#pragma once

#include <span>

#include "model/pipeline/pipeline.h"

namespace shadervet {

// Runs every rule that concerns a single stage, for pipelines and shader objects alike.
void check_stage(const Stage& stage, const Context& context, Findings& findings);

// Runs check_stage() on each stage, then checks the stages against the pipeline layout.
void check_pipeline_stages(std::span<const Stage> stages, const PipelineCreation& creation, const Context& context,
                           Findings& findings);

}  // namespace shadervet
