// Decides which state of a graphics create info is live, meaning that the specification does not call it ignored. It
// starts from the declared subsets, removes those that a mesh shader or rasterizer discard makes unnecessary, and then
// classifies each state pointer by the stages, attachments and dynamic states. An ignored pointer may dangle, so when
// liveness cannot be decided (an unknown library, a missing rasterization state) the state is treated as ignored.
#include "model/pipeline/graphics/liveness.h"

#include "platform/system.h"

namespace shadervet {
namespace {

using Info = VkGraphicsPipelineCreateInfo;

// Without a rasterization state, assume discard, so that pointers which it would make ignored are never read.
bool rasterizes(const VkPipelineRasterizationStateCreateInfo* rasterization, const DynamicStates& dynamic) {
    return dynamic.has(VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE) ||
           (rasterization != nullptr && !rasterization->rasterizerDiscardEnable);
}

Subsets subsets_with(const GraphicsSummary& pre_rasterization, bool is_rasterizing) {
    const bool has_vertices =
        pre_rasterization.has_stage(VK_SHADER_STAGE_VERTEX_BIT) && !pre_rasterization.has_stage(kMeshPipelineStages);
    return subset::kPreRasterization | (has_vertices ? subset::kVertexInput : 0) |
           (is_rasterizing ? subset::kFragment : 0);
}

// Returns the declared subsets that are still needed, given the linked pre-rasterization state.
Subsets subsets_left(const LinkContext& linking) {
    if ((linking.declared & subset::kPreRasterization) != 0) {
        return linking.declared;
    }
    if (linking.linked_pre_rasterization != nullptr) {
        return linking.declared & subsets_required_by(*linking.linked_pre_rasterization);
    }
    return linking.has_unknown_library ? 0 : linking.declared;
}

void add_stages(std::span<const Stage> stages, VkShaderStageFlags wanted, GraphicsSummary& summary) {
    for (size_t index = 0; index < stages.size(); ++index) {
        if (stages[index].is(wanted) && !summary.has_stage(stages[index].bit)) {
            summary.stages.push_back({stages[index], static_cast<uint32_t>(index)});
        }
    }
}

bool has_readable_formats(const Located<Info>& info, const DeviceDescription& device) {
    const auto* rendering = find_in_chain<VkPipelineRenderingCreateInfo>(info->pNext);
    return rendering == nullptr || rendering->colorAttachmentCount == 0 ||
           (rendering->pColorAttachmentFormats != nullptr &&
            rendering->colorAttachmentCount <= device.limits().maxColorAttachments);
}

// Classifies each state pointer as ignored, optional or required, once the subsets, stages and attachments are known.
class PointerClassifier {
  public:
    PointerClassifier(const GraphicsSummary& summary, const Attachments& attachments, const DeviceDescription& device)
        : summary_(summary), attachments_(attachments), device_(device) {}

    PointerUse vertex_input() const {
        const bool is_live =
            summary_.defines(subset::kVertexInput) && !summary_.dynamic.has(VK_DYNAMIC_STATE_VERTEX_INPUT_EXT);
        return is_live ? PointerUse::Required : PointerUse::Ignored;
    }

    PointerUse input_assembly() const {
        const PointerUse found =
            classify(summary_.defines(subset::kVertexInput),
                     {VK_DYNAMIC_STATE_PRIMITIVE_RESTART_ENABLE, VK_DYNAMIC_STATE_PRIMITIVE_TOPOLOGY});
        const bool is_unrestricted =
            device_.properties.extended_dynamic_state3_ext.dynamicPrimitiveTopologyUnrestricted;
        return found == PointerUse::Optional && !is_unrestricted ? PointerUse::Required : found;
    }

    PointerUse tessellation() const {
        return classify(summary_.has_stage(VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT),
                        {VK_DYNAMIC_STATE_PATCH_CONTROL_POINTS_EXT});
    }

    PointerUse viewport(bool is_rasterizing) const {
        return classify(summary_.defines(subset::kPreRasterization) && is_rasterizing,
                        {VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT, VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT});
    }

    PointerUse rasterization() const {
        return classify(summary_.defines(subset::kPreRasterization),
                        {VK_DYNAMIC_STATE_DEPTH_CLAMP_ENABLE_EXT, VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE,
                         VK_DYNAMIC_STATE_POLYGON_MODE_EXT, VK_DYNAMIC_STATE_CULL_MODE, VK_DYNAMIC_STATE_FRONT_FACE,
                         VK_DYNAMIC_STATE_DEPTH_BIAS_ENABLE, VK_DYNAMIC_STATE_DEPTH_BIAS, VK_DYNAMIC_STATE_LINE_WIDTH});
    }

    PointerUse multisample() const {
        if (!summary_.defines(subset::kFragment)) {
            return PointerUse::Ignored;
        }
        // The pointer is optional here, not ignored: a driver must read sampleShadingEnable to learn whether the state
        // applies.
        const spirv::Shader* shader = summary_.shader(VK_SHADER_STAGE_FRAGMENT_BIT);
        if (!summary_.defines(subset::kFragmentOutput) && !attachments_.has_render_pass &&
            (shader == nullptr || !enables_sample_shading(*shader))) {
            return PointerUse::Optional;
        }
        if (device_.has(Feature::alphaToOne) && !summary_.dynamic.has(VK_DYNAMIC_STATE_ALPHA_TO_ONE_ENABLE_EXT)) {
            return PointerUse::Required;
        }
        return classify(true, {VK_DYNAMIC_STATE_RASTERIZATION_SAMPLES_EXT, VK_DYNAMIC_STATE_SAMPLE_MASK_EXT,
                               VK_DYNAMIC_STATE_ALPHA_TO_COVERAGE_ENABLE_EXT});
    }

    PointerUse depth_stencil(const GraphicsState* linked_output) const {
        bool may_have_attachment = true;
        if (attachments_.has_render_pass || summary_.defines(subset::kFragmentOutput)) {
            may_have_attachment = attachments_.uses_depth_or_stencil();
        } else if (linked_output != nullptr) {
            may_have_attachment = linked_output->attachments.uses_depth_or_stencil();
        }
        return classify(
            summary_.defines(subset::kFragmentShader) && may_have_attachment,
            {VK_DYNAMIC_STATE_DEPTH_TEST_ENABLE, VK_DYNAMIC_STATE_DEPTH_WRITE_ENABLE, VK_DYNAMIC_STATE_DEPTH_COMPARE_OP,
             VK_DYNAMIC_STATE_DEPTH_BOUNDS_TEST_ENABLE, VK_DYNAMIC_STATE_STENCIL_TEST_ENABLE,
             VK_DYNAMIC_STATE_STENCIL_OP, VK_DYNAMIC_STATE_DEPTH_BOUNDS});
    }

    PointerUse color_blend(const VkPipelineColorBlendStateCreateInfo* state) const {
        const bool has_color = attachments_.uses_color() || summary_.external_format != 0;
        // With dynamic rendering, 06055 and 09038 hold even without a color format. Drivers then ignore the pointer,
        // so it may dangle in an application that works, and is probed first.
        if (summary_.defines(subset::kFragmentOutput) && !has_color && !attachments_.has_render_pass) {
            const bool is_struct = state != nullptr && platform::is_readable(state, sizeof(*state)) &&
                                   state->sType == VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO;
            return is_struct ? PointerUse::Optional : PointerUse::Ignored;
        }
        return classify(summary_.defines(subset::kFragmentOutput) && has_color,
                        {VK_DYNAMIC_STATE_LOGIC_OP_ENABLE_EXT, VK_DYNAMIC_STATE_LOGIC_OP_EXT,
                         VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT, VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT,
                         VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT, VK_DYNAMIC_STATE_BLEND_CONSTANTS});
    }

  private:
    PointerUse classify(bool is_live, std::initializer_list<VkDynamicState> replacements) const {
        if (!is_live) {
            return PointerUse::Ignored;
        }
        const bool is_replaced =
            device_.has(Extension::EXT_extended_dynamic_state3) && summary_.dynamic.has_all(replacements);
        return is_replaced ? PointerUse::Optional : PointerUse::Required;
    }

    const GraphicsSummary& summary_;
    const Attachments& attachments_;
    const DeviceDescription& device_;
};

bool has_static_blend_attachments(const DynamicStates& dynamic, const DeviceDescription& device) {
    return !dynamic.has_all({VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT, VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT,
                             VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT}) ||
           (device.has(Feature::advancedBlendCoherentOperations) &&
            !dynamic.has(VK_DYNAMIC_STATE_COLOR_BLEND_ADVANCED_EXT));
}

}  // namespace

bool has_live_stages(const LinkContext& linking) { return (subsets_left(linking) & subset::kShaders) != 0; }

Subsets subsets_required_by(const GraphicsState& pre_rasterization) {
    const auto& rasterization = pre_rasterization.rasterization;
    return subsets_with(pre_rasterization,
                        rasterizes(rasterization ? &**rasterization : nullptr, pre_rasterization.dynamic));
}

GraphicsState resolve_state(const Located<Info>& info, std::span<const Stage> stages, const LinkContext& linking,
                            const Context& context) {
    GraphicsSummary summary{.declared = linking.declared, .subsets = subsets_left(linking), .flags = linking.flags};
    if (const auto dynamic = info.follow(&Info::pDynamicState)) {
        summary.dynamic = DynamicStates(dynamic->each(&VkPipelineDynamicStateCreateInfo::pDynamicStates).values());
    }
    bool is_rasterizing = false;
    if (summary.defines(subset::kPreRasterization)) {
        add_stages(stages, kPreRasterizationStages, summary);
        is_rasterizing = rasterizes(info->pRasterizationState, summary.dynamic);
        summary.subsets &= subsets_with(summary, is_rasterizing);
    }
    if (summary.defines(subset::kFragmentShader)) {
        add_stages(stages, VK_SHADER_STAGE_FRAGMENT_BIT, summary);
    }

    const bool has_render_pass = info->renderPass != VK_NULL_HANDLE;
    if (summary.defines(subset::kShaders) && info->layout != VK_NULL_HANDLE) {
        summary.layout = context.objects.describe<PipelineLayout>(info->layout);
    }
    if (summary.defines(subset::kWithRenderPass) && has_render_pass) {
        summary.render_pass = context.objects.describe<RenderPass>(info->renderPass);
    }
    if (summary.defines(subset::kFragmentOutput) && !has_render_pass) {
        summary.has_rendering_formats = has_readable_formats(info, context.device);
        summary.external_format = external_format_in(info->pNext);
    }
    Attachments attachments = Attachments::of(info, summary);

    const PointerClassifier classifier(summary, attachments, context.device);
    summary.pointer_uses = {classifier.vertex_input(),
                            classifier.input_assembly(),
                            classifier.tessellation(),
                            classifier.viewport(is_rasterizing),
                            classifier.rasterization(),
                            classifier.multisample(),
                            classifier.depth_stencil(linking.linked_fragment_output),
                            classifier.color_blend(info->pColorBlendState)};
    summary.has_static_blend_attachments = has_static_blend_attachments(summary.dynamic, context.device);
    find_ignored_structs(has_render_pass, summary);
    return {info, std::move(summary), std::move(attachments)};
}

}  // namespace shadervet
