// The RuntimeSpirv rules that compare a fragment shader with the multisample state or the subpass. They read pipeline
// state, so the graphics rules call them and their results are not cached. `stage` must have a shader.
#pragma once

#include "findings/findings.h"
#include "model/pipeline/graphics/state.h"

namespace shadervet {

// Checks tile image reads under sample shading. `with_multisample` must have a multisample state.
void check_tile_image_reads(const GraphicsStage& stage, const GraphicsState& with_multisample, Findings& findings);

// Checks that the shader does not declare SampleRateShading if the subpass of `state` has the fragment region flag.
void check_fragment_region(const GraphicsStage& stage, const GraphicsState& state, Findings& findings);

}  // namespace shadervet
