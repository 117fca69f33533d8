// The one place that decides which parts of a graphics create info are live and which are ignored.
#pragma once

#include "model/pipeline/graphics/state.h"

namespace shadervet {

// What liveness depends on besides the create info's own members: its declared subsets, flags and libraries.
struct LinkContext {
    Subsets declared;
    VkPipelineCreateFlags2 flags;
    const GraphicsState* linked_pre_rasterization;
    const GraphicsState* linked_fragment_output;
    bool has_unknown_library;
};

// Whether pStages may be read.
bool has_live_stages(const LinkContext& linking);

// Returns the subsets that a complete pipeline with this pre-rasterization state is known to require.
Subsets subsets_required_by(const GraphicsState& pre_rasterization);

GraphicsState resolve_state(const Located<VkGraphicsPipelineCreateInfo>& info, std::span<const Stage> stages,
                            const LinkContext& linking, const Context& context);

// Sets `ignored_structs` and `partly_ignored_structs`.
void find_ignored_structs(bool has_render_pass, GraphicsSummary& summary);

}  // namespace shadervet
