// The parts of a pipeline's description that come from its stages and libraries, for every kind of pipeline.
#pragma once

#include "rules/pipeline/parts.h"

namespace shadervet {

Pipeline describe_pipeline(const PipelineCreation& creation, std::span<const Stage> stages);

// Adds the shaders and embedded samplers of the libraries that the pipeline links.
void inherit_from_libraries(const PipelineParts& parts, const Objects& objects, Pipeline& pipeline);

// Names the pipeline's shaders in each of the findings that is not about one shader.
void attribute_to_pipeline(const Pipeline& pipeline, std::span<Finding> findings);

// A library keeps its shaders' present names, since their modules may be gone by the link. Others drop their shaders.
void keep_shaders_of_library(const Objects& objects, Pipeline& pipeline);

}  // namespace shadervet
