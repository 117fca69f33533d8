// What all kinds of pipeline have in common.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "model/pipeline/stage.h"

namespace shadervet {

// The members that every pipeline create info has. Valid during the call only.
struct PipelineCreation {
    Route route;
    FieldPath path;
    const void* chain;
    // The effective flags and their path: those of VkPipelineCreateFlags2CreateInfo if it is chained, else `flags`.
    VkPipelineCreateFlags2 flags;
    FieldPath flags_path;
    bool has_flags2;
    Located<VkPipelineLayout> layout;
    Located<VkPipeline> base_handle;
    Located<int32_t> base_index;

    template <class Info>
    static PipelineCreation of(const Located<Info>& info, Route route) {
        const auto flags2 = info.template chained<VkPipelineCreateFlags2CreateInfo>();
        return {route,
                info,
                info->pNext,
                flags2 ? (*flags2)->flags : info->flags,
                flags2 ? flags2->at(&VkPipelineCreateFlags2CreateInfo::flags).path() : info.at(&Info::flags).path(),
                flags2.has_value(),
                info.at(&Info::layout),
                info.at(&Info::basePipelineHandle),
                info.at(&Info::basePipelineIndex)};
    }

    template <class Link>
    std::optional<Located<Link>> chained() const {
        return locate_in_chain<Link>(chain, path);
    }

    bool has(VkPipelineCreateFlags2 any_of) const { return (flags & any_of) != 0; }
    bool has_binaries() const;
    bool uses_descriptor_heap() const;
    StageOwner as_owner() const { return {route, has_binaries(), flags}; }
};

// Each is defined by the model of its kind of pipeline.
struct GraphicsLibrary;
struct RayTracingLibrary;
struct Sampler;

// What later calls need to know of a pipeline, as a base or as a library.
struct Pipeline {
    static constexpr VkObjectType kObjectType = VK_OBJECT_TYPE_PIPELINE;

    Route route;
    VkPipelineCreateFlags2 flags;
    std::shared_ptr<const GraphicsLibrary> graphics_library;
    std::shared_ptr<const RayTracingLibrary> ray_tracing_library;
    bool has_module_identifier = false;  // In any of its own stages.
    // Both include those of its libraries. Only a library keeps its `shaders` after the call.
    PipelineShaders shaders;
    std::vector<std::shared_ptr<const Sampler>> embedded_samplers;
};

// One for each create info of a call.
using Pipelines = std::vector<std::shared_ptr<const Pipeline>>;

}  // namespace shadervet
