#pragma once

#include <span>

#include "model/pipeline/pipeline.h"

namespace shadervet {

// Every rule that concerns one stage by itself, on any route.
void check_stage(const Stage& stage, const DeviceDescription& device, Findings& findings);

// check_stage() for each, and what else holds for the stages of every kind of pipeline.
void check_pipeline_stages(std::span<const Stage> stages, const PipelineCreation& creation, const Context& context,
                           Findings& findings);

// Makes warnings of the findings since `mark`, because they rest on a `presumed_shader`.
void mark_as_presumed(size_t mark, Findings& findings);

// Says of the findings since `mark` that they are about this shader.
void attribute_to(const ShaderLabel& label, size_t mark, Findings& findings);

}  // namespace shadervet
