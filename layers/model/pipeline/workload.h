// Guessing whether a call is large enough to be shared with the worker threads.
#pragma once

#include "base/elements.h"
#include "model/pipeline/context.h"

namespace shadervet {

// In units of the time that the stage rules take for one byte of code.
using Effort = uint64_t;

// Of a graphics pipeline, whose stages may not be read before its liveness is known.
inline constexpr Effort kGraphicsEffort = 16'384;

Effort effort_for(const VkPipelineShaderStageCreateInfo& stage, const Context& context);
Effort effort_for(const VkShaderCreateInfoEXT& info, const Context& context);
Effort effort_for(const VkComputePipelineCreateInfo& info, const Context& context);

inline Effort effort_for(const VkGraphicsPipelineCreateInfo& /*info*/, const Context& /*context*/) {
    return kGraphicsEffort;
}

// Both kinds of ray tracing pipeline.
template <class Info>
    requires requires(Info info) { info.pGroups; }
Effort effort_for(const Info& info, const Context& context) {
    Effort total = 0;
    for (const VkPipelineShaderStageCreateInfo& stage : elements(info.pStages, info.stageCount)) {
        total += effort_for(stage, context);
    }
    return total;
}

// Whether the parts take more than about a millisecond, and there is anyone to share them with.
template <class Part, class EffortOf>
bool is_worth_sharing(std::span<const Part> parts, EffortOf effort_of, const Context& context) {
    constexpr Effort kLarge = 262'144;
    if (parts.size() < 2 || !context.workers.can_help()) {
        return false;
    }
    Effort total = 0;
    for (size_t index = 0; index < parts.size() && total < kLarge; ++index) {
        total += effort_of(parts[index]);
    }
    return total >= kLarge;
}

template <class Info>
bool is_worth_sharing(std::span<const Info> infos, const Context& context) {
    return is_worth_sharing(infos, [&](const Info& info) { return effort_for(info, context); }, context);
}

}  // namespace shadervet
