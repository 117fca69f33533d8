// Estimates from code sizes whether a call is large enough to be worth splitting across the worker threads.
#pragma once

#include "base/elements.h"
#include "model/pipeline/context.h"

namespace shadervet {

// In units of the time that the stage rules take for one byte of code.
using Cost = uint64_t;

// A fixed estimate for a graphics pipeline, whose pStages cannot be read until its liveness is known.
inline constexpr Cost kGraphicsCost = 16'384;

Cost estimated_cost(const VkPipelineShaderStageCreateInfo& stage, const Context& context);
Cost estimated_cost(const VkShaderCreateInfoEXT& info, const Context& context);
Cost estimated_cost(const VkComputePipelineCreateInfo& info, const Context& context);

inline Cost estimated_cost(const VkGraphicsPipelineCreateInfo& /*info*/, const Context& /*context*/) {
    return kGraphicsCost;
}

// Both kinds of ray tracing pipeline.
template <class Info>
    requires requires(Info info) { info.pGroups; }
Cost estimated_cost(const Info& info, const Context& context) {
    Cost total = 0;
    for (const VkPipelineShaderStageCreateInfo& stage : elements(info.pStages, info.stageCount)) {
        total += estimated_cost(stage, context);
    }
    return total;
}

// Whether the parts would take more than about a millisecond, and worker threads are available.
template <class Part, class CostOf>
bool is_worth_parallelizing(std::span<const Part> parts, CostOf cost_of, const Context& context) {
    constexpr Cost kLarge = 262'144;
    if (parts.size() < 2 || !context.workers.can_help()) {
        return false;
    }
    Cost total = 0;
    for (size_t index = 0; index < parts.size() && total < kLarge; ++index) {
        total += cost_of(parts[index]);
    }
    return total >= kLarge;
}

template <class Info>
bool is_worth_parallelizing(std::span<const Info> infos, const Context& context) {
    return is_worth_parallelizing(infos, [&](const Info& info) { return estimated_cost(info, context); }, context);
}

}  // namespace shadervet
