// A stage's resources against the layout that it is created with.
#pragma once

#include "model/objects/layout.h"
#include "model/pipeline/pipeline.h"

namespace shadervet {

void check_against_pipeline_layout(std::span<const Stage> stages, const PipelineCreation& creation,
                                   const Context& context, Findings& findings);

// Checks a shader object's push constant ranges, and its shader against those and its set layouts.
void check_shader_object_layout(const Located<VkShaderCreateInfoEXT>& info, const Stage& stage, const Context& context,
                                Findings& findings);

}  // namespace shadervet
