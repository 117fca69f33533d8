// Uniform access to stages and libraries, which each kind of pipeline create info keeps in a different place.
#pragma once

#include "model/pipeline/pipeline.h"

namespace shadervet {

// Valid during the call only.
struct PipelineParts {
    uint32_t stage_count;
    std::vector<Located<VkPipelineShaderStageCreateInfo>> stages;  // Empty where pStages is ignored.
    LocatedArray<VkPipeline> libraries;

    bool has_module_identifier() const;
};

PipelineParts parts_of(const Located<VkComputePipelineCreateInfo>& info, const PipelineCreation& creation,
                       const Context& context);
PipelineParts parts_of(const Located<VkGraphicsPipelineCreateInfo>& info, const PipelineCreation& creation,
                       const Context& context);
PipelineParts parts_of(const Located<VkRayTracingPipelineCreateInfoKHR>& info, const PipelineCreation& creation,
                       const Context& context);
PipelineParts parts_of(const Located<VkRayTracingPipelineCreateInfoNV>& info, const PipelineCreation& creation,
                       const Context& context);

}  // namespace shadervet
