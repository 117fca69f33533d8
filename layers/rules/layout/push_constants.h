// Push constant ranges, and a stage's push constant block against them.
#pragma once

#include "model/pipeline/stage.h"

namespace shadervet {

// The rules of VkPushConstantRange, and under `repeated_stage` that no two ranges share a stage.
void check_push_constant_ranges(const LocatedArray<VkPushConstantRange>& ranges, MessageId repeated_stage,
                                const DeviceDescription& device, Findings& findings);

// For a stage that has a shader.
void check_push_constant_blocks(const Stage& stage, std::span<const VkPushConstantRange> ranges, Findings& findings);

}  // namespace shadervet
