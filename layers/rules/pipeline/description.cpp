#include "rules/pipeline/description.h"

#include <algorithm>

#include "rules/layout/heaps/topics.h"

namespace shadervet {
namespace {

// A ray tracing pipeline can have thousands. This is enough for every stage of a graphics pipeline.
constexpr size_t kMostShadersNamed = 6;

void add_if_room(const ShaderLabel& label, PipelineShaders& shaders) {
    if (shaders.first.size() < kMostShadersNamed) {
        shaders.first.push_back({label.stage, label.name, label.source_file, label.entry_point, label.module});
    }
}

}  // namespace

Pipeline describe_pipeline(const PipelineCreation& creation, std::span<const Stage> stages) {
    Pipeline pipeline{creation.route, creation.flags};
    pipeline.shaders.count = stages.size();
    pipeline.shaders.first.reserve(std::min(stages.size(), kMostShadersNamed));
    for (const Stage& stage : stages) {
        add_if_room(stage.label, pipeline.shaders);
    }
    if (creation.uses_descriptor_heap()) {
        pipeline.embedded_samplers = embedded_samplers_of(stages);
    }
    return pipeline;
}

void inherit_from_libraries(const PipelineParts& parts, const Objects& objects, Pipeline& pipeline) {
    for (VkPipeline handle : parts.libraries.values()) {
        const auto library = objects.describe<Pipeline>(handle);
        if (!library) {
            continue;
        }
        pipeline.shaders.count += library->shaders.count;
        for (const ShaderLabel& label : library->shaders.first) {
            add_if_room(label, pipeline.shaders);
        }
        auto& samplers = pipeline.embedded_samplers;
        samplers.insert(samplers.end(), library->embedded_samplers.begin(), library->embedded_samplers.end());
        std::ranges::sort(samplers);
        samplers.erase(std::unique(samplers.begin(), samplers.end()), samplers.end());
    }
}

void attribute_to_pipeline(const Pipeline& pipeline, std::span<Finding> findings) {
    for (Finding& finding : findings) {
        if (!finding.shader) {
            finding.pipeline_shaders = pipeline.shaders;
        }
    }
}

void keep_shaders_of_library(const Objects& objects, Pipeline& pipeline) {
    if ((pipeline.flags & VK_PIPELINE_CREATE_2_LIBRARY_BIT_KHR) == 0) {
        pipeline.shaders = {};
    }
    for (ShaderLabel& label : pipeline.shaders.first) {
        if (label.name.empty() && label.module.handle != 0) {
            label.name = objects.name_of(label.module);
        }
        label.module = {};
    }
}

}  // namespace shadervet
