// The rules that several kinds of pipeline share. Each is written once and has a VUID for each kind.
#pragma once

#include <string_view>

#include "rules/pipeline/parts.h"

namespace shadervet {

// Fills the slot of a RouteVuid for a kind of pipeline that does not have the rule.
inline constexpr MessageId kNoRule;

// The call that a create info is part of.
struct Batch {
    VkPipelineCache cache;
    uint32_t size;
    const Pipelines& earlier;  // The descriptions of the create infos before the current one.
};

void check_queue_families(Route route, const FieldPath& device_path, const DeviceDescription& device,
                          Findings& findings);

// Runs the checks declared below, and the smaller rules in shared_rules.cpp.
void check_shared_rules(const PipelineCreation& creation, const PipelineParts& parts, const Batch& batch,
                        const Context& context, Findings& findings);

void check_pipeline_flags(const PipelineCreation& creation, const DeviceDescription& device, Findings& findings);
void check_derivative(const PipelineCreation& creation, const Batch& batch, const Context& context, Findings& findings);
void check_library_flags(const PipelineCreation& creation, const LocatedArray<VkPipeline>& libraries,
                         const Context& context, Findings& findings);
// The struct may extend a pipeline or one of its stages.
void check_robustness(const Located<VkPipelineRobustnessCreateInfo>& info, const DeviceDescription& device,
                      Findings& findings);

// Returns "compute", "graphics" or "ray tracing" (for both KHR and NV).
std::string_view kind_name(Route route);

}  // namespace shadervet
