// Push constant ranges, and a stage's push constant block against them.
#pragma once

#include "rules/common/shader_check.h"

namespace shadervet {

// Checks each VkPushConstantRange. Two ranges that share a stage are reported under `repeated_stage`.
void check_push_constant_ranges(const LocatedArray<VkPushConstantRange>& ranges, MessageId repeated_stage,
                                const DeviceDescription& device, Findings& findings);

void check_push_constant_blocks(ShaderCheck& check, std::span<const VkPushConstantRange> ranges);

}  // namespace shadervet
