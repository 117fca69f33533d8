#pragma once

#include "model/pipeline/graphics/state.h"
#include "model/pipeline/pipeline.h"

namespace shadervet {

// One element of pLibraries.
struct LinkedLibrary {
    Located<VkPipeline> handle;
    std::shared_ptr<const Pipeline> pipeline;  // Null unless it is a graphics library that the layer knows.
};

// The states that hold two subsets. They may be one and the same.
struct SubsetPair {
    const GraphicsState& first;
    const GraphicsState& second;
};

// One graphics create info, resolved into what it defines and what it links. Valid during the call only.
//
// A rule about one subset reads `own`, since a library's was checked when the library was made. A rule that spans
// subsets asks `join`, and so runs only in the call that first brings them together.
struct GraphicsCreation {
    const PipelineCreation& common;
    std::vector<Stage> stages;  // Every live element of pStages, those that are out of place included.
    GraphicsState own;
    std::vector<LinkedLibrary> libraries;
    std::vector<GraphicsState> linked;  // Those of the libraries, and of the libraries that they linked.

    static GraphicsCreation of(const Located<VkGraphicsPipelineCreateInfo>& info, const PipelineCreation& common,
                               const Context& context);

    // The state that holds the subset, or null. So is it where a mesh shader or rasterizer discard, wherever they
    // come from, takes the subset away.
    const GraphicsState* state_of(Subsets one) const;
    // Whether all these subsets are there, and no library had them all already.
    bool joins(Subsets all_of) const;
    // Set if `joins(first | second)`.
    std::optional<SubsetPair> join(Subsets first, Subsets second) const;

    bool is_library() const { return common.has(VK_PIPELINE_CREATE_2_LIBRARY_BIT_KHR); }
    // Whether pLibraries holds something that we cannot see into. Then nothing can be called missing.
    bool has_unknown_library() const;
    // The subsets that this create info and its libraries declare.
    Subsets all_declared() const;
};

// Whether pStages may be read, for a caller that needs no more of the create info.
bool has_live_stages(const Located<VkGraphicsPipelineCreateInfo>& info, const PipelineCreation& common,
                     const Objects& objects);

}  // namespace shadervet
