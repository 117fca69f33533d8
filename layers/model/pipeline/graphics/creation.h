#pragma once

#include "model/pipeline/graphics/state.h"
#include "model/pipeline/pipeline.h"

namespace shadervet {

// One element of pLibraries.
struct LinkedLibrary {
    Located<VkPipeline> handle;
    std::shared_ptr<const Pipeline> pipeline;  // Null unless it is a graphics library that the layer knows.
};

// The states that define two subsets. Both may refer to the same state.
struct SubsetPair {
    const GraphicsState& first;
    const GraphicsState& second;
};

// One graphics create info, resolved into what it defines and what it links. Valid during the call only.
//
// A rule about one subset reads `own`, because a library's state was checked when the library was created. A rule that
// spans subsets calls join(), so it runs only in the call that first brings them together.
struct GraphicsCreation {
    const PipelineCreation& common;
    std::vector<Stage> stages;  // Every live element of pStages, those that are out of place included.
    GraphicsState own;
    std::vector<LinkedLibrary> libraries;
    std::vector<GraphicsState> linked;  // Those of the libraries, and of the libraries that they linked.

    static GraphicsCreation of(const Located<VkGraphicsPipelineCreateInfo>& info, const PipelineCreation& common,
                               const Context& context);

    // Returns the state that defines the subset. Returns null if there is none, or if the pipeline ignores the subset
    // because of a mesh shader or rasterizer discard.
    const GraphicsState* state_of(Subsets one) const;
    // Whether all these subsets are present, and no single library already contained them all.
    bool joins(Subsets all_of) const;
    // Returns the states of the two subsets if `joins(first | second)`.
    std::optional<SubsetPair> join(Subsets first, Subsets second) const;

    bool is_library() const { return common.has(VK_PIPELINE_CREATE_2_LIBRARY_BIT_KHR); }
    // Whether pLibraries has a handle that the layer has no description of. No subset can then be reported as missing.
    bool has_unknown_library() const;
    // The subsets that this create info and its libraries declare.
    Subsets all_declared() const;
};

// Whether pStages may be read, for a caller that needs no more of the create info.
bool has_live_stages(const Located<VkGraphicsPipelineCreateInfo>& info, const PipelineCreation& common,
                     const Objects& objects);

}  // namespace shadervet
