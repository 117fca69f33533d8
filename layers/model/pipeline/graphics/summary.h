// What one graphics create info defines, and which of its pointers may be followed.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <memory>
#include <vector>

#include "model/objects/layout.h"
#include "model/objects/render_pass.h"
#include "model/pipeline/stage.h"

namespace shadervet {

using Subsets = VkGraphicsPipelineLibraryFlagsEXT;

namespace subset {
inline constexpr Subsets kVertexInput = VK_GRAPHICS_PIPELINE_LIBRARY_VERTEX_INPUT_INTERFACE_BIT_EXT;
inline constexpr Subsets kPreRasterization = VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT;
inline constexpr Subsets kFragmentShader = VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_SHADER_BIT_EXT;
inline constexpr Subsets kFragmentOutput = VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_OUTPUT_INTERFACE_BIT_EXT;
inline constexpr Subsets kShaders = kPreRasterization | kFragmentShader;
inline constexpr Subsets kFragment = kFragmentShader | kFragmentOutput;
inline constexpr Subsets kWithRenderPass = kShaders | kFragmentOutput;
inline constexpr Subsets kAll = kVertexInput | kWithRenderPass;
}  // namespace subset

inline constexpr VkShaderStageFlags kPreRasterizationStages =
    kPrimitiveStages | kMeshPipelineStages | VK_SHADER_STAGE_CLUSTER_CULLING_BIT_HUAWEI;

class DynamicStates {
  public:
    DynamicStates() = default;
    explicit DynamicStates(std::span<const VkDynamicState> states) : sorted_(states.begin(), states.end()) {
        std::ranges::sort(sorted_);
    }

    bool has(VkDynamicState state) const { return std::ranges::binary_search(sorted_, state); }
    bool has_all(std::initializer_list<VkDynamicState> states) const {
        return std::ranges::all_of(states, [&](VkDynamicState state) { return has(state); });
    }
    bool has_any(std::initializer_list<VkDynamicState> states) const {
        return std::ranges::any_of(states, [&](VkDynamicState state) { return has(state); });
    }

  private:
    std::vector<VkDynamicState> sorted_;
};

enum class PointerUse : uint8_t {
    Ignored,   // The pointer may dangle.
    Optional,  // It may be null, and is read if it is not.
    Required,
};

struct StatePointerUses {
    PointerUse vertex_input = PointerUse::Ignored;
    PointerUse input_assembly = PointerUse::Ignored;
    PointerUse tessellation = PointerUse::Ignored;
    PointerUse viewport = PointerUse::Ignored;
    PointerUse rasterization = PointerUse::Ignored;
    PointerUse multisample = PointerUse::Ignored;
    PointerUse depth_stencil = PointerUse::Ignored;
    PointerUse color_blend = PointerUse::Ignored;
};

struct GraphicsStage : LinkableStage {
    uint32_t index = 0;  // In pStages.
    FieldPath path;
};

// The result of liveness for one create info. It points to nothing of the application's, so a library can keep it.
struct GraphicsSummary {
    Subsets declared = 0;  // By VkGraphicsPipelineLibraryCreateInfoEXT, or by default.
    // The declared subsets that the pipeline "requires", in the specification's term. A mesh shader removes vertex
    // input, and static rasterizer discard removes both fragment subsets.
    Subsets subsets = 0;
    VkPipelineCreateFlags2 flags = 0;
    DynamicStates dynamic;
    // The stages that belong to `subsets`. If a stage is repeated, only the first is kept.
    std::vector<GraphicsStage> stages;

    // Each is null if its handle is null, invalid or ignored, or the layer has no description of it.
    std::shared_ptr<const PipelineLayout> layout;
    std::shared_ptr<const RenderPass> render_pass;
    uint64_t external_format = 0;  // From VkExternalFormatANDROID, with fragment output state and no render pass.

    StatePointerUses pointer_uses;
    // Whether attachmentCount and pAttachments of pColorBlendState are live.
    bool has_static_blend_attachments = true;
    // Whether the formats of VkPipelineRenderingCreateInfo are live, and their count is within maxColorAttachments.
    bool has_rendering_formats = false;
    // Chained structs that are ignored entirely, and those in which dynamic state replaces some members.
    std::vector<VkStructureType> ignored_structs;
    std::vector<VkStructureType> partly_ignored_structs;

    bool defines(Subsets any_of) const { return (subsets & any_of) != 0; }
    bool has_stage(VkShaderStageFlags any_of) const { return stage(any_of) != nullptr; }
    const GraphicsStage* stage(VkShaderStageFlags any_of) const;
    // Null unless there is such a stage and the layer has its valid code.
    const spirv::Shader* shader(VkShaderStageFlagBits bit) const;
    // The mesh, geometry, tessellation evaluation or vertex stage.
    const GraphicsStage* last_pre_rasterization_stage() const;
};

// Whether the shader enables sample shading, by using SampleId, SamplePosition or an input decorated with Sample.
bool enables_sample_shading(const spirv::Shader& fragment_shader);

}  // namespace shadervet
