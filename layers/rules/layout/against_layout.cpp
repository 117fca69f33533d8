#include "rules/stage_rules.h"

namespace shadervet {

void check_against_pipeline_layout(std::span<const Stage> /*stages*/, const PipelineCreation& /*creation*/,
                                   const Context& /*context*/, Findings& /*findings*/) {}

}  // namespace shadervet
