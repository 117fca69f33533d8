#include "model/pipeline/graphics/state.h"

#include <bit>

namespace shadervet {
namespace {

using Info = VkGraphicsPipelineCreateInfo;
using ViewportState = VkPipelineViewportStateCreateInfo;

template <class T>
std::optional<Located<T>> follow_if(PointerUse use, const Located<Info>& info, const T* Info::* member) {
    return use != PointerUse::Ignored ? info.follow(member) : std::nullopt;
}

}  // namespace

GraphicsState::GraphicsState(const Located<Info>& viewed, GraphicsSummary summary, Attachments attached)
    : GraphicsSummary(std::move(summary)),
      info(viewed),
      attachments(std::move(attached)),
      vertex_input(follow_if(pointer_uses.vertex_input, info, &Info::pVertexInputState)),
      input_assembly(follow_if(pointer_uses.input_assembly, info, &Info::pInputAssemblyState)),
      tessellation(follow_if(pointer_uses.tessellation, info, &Info::pTessellationState)),
      viewport(follow_if(pointer_uses.viewport, info, &Info::pViewportState)),
      rasterization(follow_if(pointer_uses.rasterization, info, &Info::pRasterizationState)),
      multisample(follow_if(pointer_uses.multisample, info, &Info::pMultisampleState)),
      depth_stencil(follow_if(pointer_uses.depth_stencil, info, &Info::pDepthStencilState)),
      color_blend(follow_if(pointer_uses.color_blend, info, &Info::pColorBlendState)) {
    for (GraphicsStage& placed : stages) {
        placed.path = info.at(&Info::pStages).path().element(placed.index);
    }
}

LocatedArray<VkViewport> GraphicsState::viewports() const {
    const bool is_live =
        viewport && !dynamic.has_any({VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT});
    return is_live ? viewport->each(&ViewportState::pViewports) : LocatedArray<VkViewport>();
}

LocatedArray<VkRect2D> GraphicsState::scissors() const {
    const bool is_live = viewport && !dynamic.has_any({VK_DYNAMIC_STATE_SCISSOR, VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT});
    return is_live ? viewport->each(&ViewportState::pScissors) : LocatedArray<VkRect2D>();
}

LocatedArray<VkPipelineColorBlendAttachmentState> GraphicsState::blend_attachments() const {
    if (!color_blend || !has_static_blend_attachments) {
        return {};
    }
    return color_blend->each(&VkPipelineColorBlendStateCreateInfo::pAttachments);
}

std::span<const VkSampleMask> GraphicsState::sample_mask() const {
    if (!multisample || (*multisample)->pSampleMask == nullptr || dynamic.has(VK_DYNAMIC_STATE_SAMPLE_MASK_EXT)) {
        return {};
    }
    // The length of a static mask follows rasterizationSamples, even if that is dynamic.
    const VkSampleCountFlagBits samples = (*multisample)->rasterizationSamples;
    return {(*multisample)->pSampleMask, samples == VK_SAMPLE_COUNT_64_BIT ? 2U : samples != 0 ? 1U : 0U};
}

std::optional<Located<VkSampleLocationsInfoEXT>> GraphicsState::sample_locations() const {
    using Locations = VkPipelineSampleLocationsStateCreateInfoEXT;
    const auto locations = chained<Locations>(multisample);
    if (!locations || dynamic.has(VK_DYNAMIC_STATE_SAMPLE_LOCATIONS_EXT) ||
        !((*locations)->sampleLocationsEnable || dynamic.has(VK_DYNAMIC_STATE_SAMPLE_LOCATIONS_ENABLE_EXT))) {
        return std::nullopt;
    }
    return locations->at(&Locations::sampleLocationsInfo);
}

std::optional<VkSampleCountFlagBits> GraphicsState::rasterization_samples() const {
    if (!multisample || dynamic.has(VK_DYNAMIC_STATE_RASTERIZATION_SAMPLES_EXT)) {
        return std::nullopt;
    }
    const VkSampleCountFlagBits samples = (*multisample)->rasterizationSamples;
    const auto count = static_cast<uint32_t>(samples);
    return std::has_single_bit(count) && count <= VK_SAMPLE_COUNT_64_BIT ? std::optional(samples) : std::nullopt;
}

bool GraphicsState::discards() const {
    return rasterization && (*rasterization)->rasterizerDiscardEnable &&
           !dynamic.has(VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE);
}

}  // namespace shadervet
