// The rules that several kinds of pipeline share. Each is written once and has a VUID for each kind.
#pragma once

#include <string_view>

#include "rules/pipeline/parts.h"

namespace shadervet {

// In a RouteVuid, for a kind of pipeline that lacks the rule.
inline constexpr MessageId kNoRule;

// The call that a create info is part of.
struct Batch {
    VkPipelineCache cache;
    uint32_t size;
    const Pipelines& earlier;  // Those of the create infos before the one that is being judged.
};

void check_queue_families(Route route, const FieldPath& device_path, const DeviceDescription& device,
                          Findings& findings);

// All that is declared below, and a few small rules.
void check_shared_rules(const PipelineCreation& creation, const PipelineParts& parts, const Batch& batch,
                        const Context& context, Findings& findings);

void check_pipeline_flags(const PipelineCreation& creation, const DeviceDescription& device, Findings& findings);
void check_derivative(const PipelineCreation& creation, const Batch& batch, const Context& context, Findings& findings);
void check_library_flags(const PipelineCreation& creation, const LocatedArray<VkPipeline>& libraries,
                         const Context& context, Findings& findings);
// For the struct of a pipeline or of one stage.
void check_robustness(const Located<VkPipelineRobustnessCreateInfo>& info, const DeviceDescription& device,
                      Findings& findings);

// "ray tracing", for both kinds of that.
std::string_view kind_name(Route route);

}  // namespace shadervet
