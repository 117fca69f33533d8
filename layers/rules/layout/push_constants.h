// Push constant ranges, and a stage's push constant block against them.
#pragma once

#include "rules/common/shader_check.h"

namespace shadervet {

// The rules of VkPushConstantRange, and under `repeated_stage` that no two ranges share a stage.
void check_push_constant_ranges(const LocatedArray<VkPushConstantRange>& ranges, MessageId repeated_stage,
                                const DeviceDescription& device, Findings& findings);

void check_push_constant_blocks(ShaderCheck& check, std::span<const VkPushConstantRange> ranges);

}  // namespace shadervet
