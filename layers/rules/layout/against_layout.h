// A stage's resources against the layout that it is created with.
#pragma once

#include "model/layout.h"
#include "model/stage.h"

namespace shadervet {

// Descriptors and push constants, on any route. It does nothing for a stage that has no shader, not even a presumed
// one.
void check_stage_against_layout(const Stage& stage, const PipelineLayout& layout, Findings& findings);

// What check_against_pipeline_layout() is for pipelines, and the rules of the push constant ranges.
void check_shader_object_layout(const Located<VkShaderCreateInfoEXT>& info, const Stage& stage, const Context& context,
                                Findings& findings);

}  // namespace shadervet
