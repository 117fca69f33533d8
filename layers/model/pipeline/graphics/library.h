// What a graphics library keeps for the calls that link it.
#pragma once

#include "model/pipeline/graphics/creation.h"
#include "model/pipeline/struct_copies.h"

namespace shadervet {

// An owned copy of one create info's live state: the state structs, their chains, and the arrays that link-time rules
// read. All other pointers are null, including those to viewports, scissors and dynamic states.
class LibraryPart {
  public:
    LibraryPart(const GraphicsState& state, const VkPhysicalDeviceLimits& limits);

    // `path` is that of the element of pLibraries.
    GraphicsState view(const FieldPath& path) const;
    Subsets declared() const { return summary_.declared; }

  private:
    GraphicsSummary summary_;
    StructCopies copies_;
    const VkGraphicsPipelineCreateInfo* info_;
};

struct GraphicsLibrary {
    // Its own state and that of the libraries that it linked. Each declares a subset that none before it does.
    std::vector<std::shared_ptr<const LibraryPart>> parts;

    // Returns null if the pipeline is not a library, or links one that the layer has no description of.
    static std::shared_ptr<const GraphicsLibrary> of(const GraphicsCreation& creation,
                                                     const VkPhysicalDeviceLimits& limits);
};

}  // namespace shadervet
