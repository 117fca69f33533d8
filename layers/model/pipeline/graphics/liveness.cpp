#include "model/pipeline/graphics/liveness.h"

namespace shadervet {
namespace {

using Info = VkGraphicsPipelineCreateInfo;

// Without a rasterization state we cannot tell, and then do not risk reading what discard would make ignored.
bool rasterizes(const VkPipelineRasterizationStateCreateInfo* rasterization, const DynamicStates& dynamic) {
    return dynamic.has(VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE) ||
           (rasterization != nullptr && !rasterization->rasterizerDiscardEnable);
}

Subsets subsets_with(const GraphicsOutline& pre_rasterization, bool is_rasterizing) {
    const bool has_vertices =
        pre_rasterization.has_stage(VK_SHADER_STAGE_VERTEX_BIT) && !pre_rasterization.has_stage(kMeshPipelineStages);
    return subset::kPreRasterization | (has_vertices ? subset::kVertexInput : 0) |
           (is_rasterizing ? subset::kFragment : 0);
}

// What the libraries leave of the declared subsets.
Subsets subsets_left(const Surroundings& around) {
    if ((around.declared & subset::kPreRasterization) != 0) {
        return around.declared;
    }
    if (around.linked_pre_rasterization != nullptr) {
        return around.declared & subsets_required_by(*around.linked_pre_rasterization);
    }
    return around.has_unknown_library ? 0 : around.declared;
}

void add_stages(std::span<const Stage> stages, VkShaderStageFlags wanted, GraphicsOutline& outline) {
    for (size_t index = 0; index < stages.size(); ++index) {
        if (stages[index].is(wanted) && !outline.has_stage(stages[index].bit)) {
            outline.stages.push_back({stages[index], static_cast<uint32_t>(index)});
        }
    }
}

bool has_readable_formats(const Located<Info>& info, const DeviceDescription& device) {
    const auto* rendering = find_in_chain<VkPipelineRenderingCreateInfo>(info->pNext);
    return rendering == nullptr || rendering->colorAttachmentCount == 0 ||
           (rendering->pColorAttachmentFormats != nullptr &&
            rendering->colorAttachmentCount <= device.limits().maxColorAttachments);
}

// Decides for each state pointer of a create info whose subsets, stages and attachments are known.
class NeedFinder {
  public:
    NeedFinder(const GraphicsOutline& outline, const Attachments& attachments, const DeviceDescription& device)
        : outline_(outline), attachments_(attachments), device_(device) {}

    Need vertex_input() const {
        const bool is_live =
            outline_.defines(subset::kVertexInput) && !outline_.dynamic.has(VK_DYNAMIC_STATE_VERTEX_INPUT_EXT);
        return is_live ? Need::Required : Need::Ignored;
    }

    Need input_assembly() const {
        const Need found = need(outline_.defines(subset::kVertexInput),
                                {VK_DYNAMIC_STATE_PRIMITIVE_RESTART_ENABLE, VK_DYNAMIC_STATE_PRIMITIVE_TOPOLOGY});
        const bool is_unrestricted =
            device_.properties.extended_dynamic_state3_ext.dynamicPrimitiveTopologyUnrestricted;
        return found == Need::Optional && !is_unrestricted ? Need::Required : found;
    }

    Need tessellation() const {
        return need(outline_.has_stage(VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT),
                    {VK_DYNAMIC_STATE_PATCH_CONTROL_POINTS_EXT});
    }

    Need viewport(bool is_rasterizing) const {
        return need(outline_.defines(subset::kPreRasterization) && is_rasterizing,
                    {VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT, VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT});
    }

    Need rasterization() const {
        return need(outline_.defines(subset::kPreRasterization),
                    {VK_DYNAMIC_STATE_DEPTH_CLAMP_ENABLE_EXT, VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE,
                     VK_DYNAMIC_STATE_POLYGON_MODE_EXT, VK_DYNAMIC_STATE_CULL_MODE, VK_DYNAMIC_STATE_FRONT_FACE,
                     VK_DYNAMIC_STATE_DEPTH_BIAS_ENABLE, VK_DYNAMIC_STATE_DEPTH_BIAS, VK_DYNAMIC_STATE_LINE_WIDTH});
    }

    Need multisample() const {
        if (!outline_.defines(subset::kFragment)) {
            return Need::Ignored;
        }
        // A driver has to read it even here, since only sampleShadingEnable tells whether it counts.
        const spirv::Shader* shader = outline_.shader(VK_SHADER_STAGE_FRAGMENT_BIT);
        if (!outline_.defines(subset::kFragmentOutput) && !attachments_.has_render_pass &&
            (shader == nullptr || !enables_sample_shading(*shader))) {
            return Need::Optional;
        }
        if (device_.has(Feature::alphaToOne) && !outline_.dynamic.has(VK_DYNAMIC_STATE_ALPHA_TO_ONE_ENABLE_EXT)) {
            return Need::Required;
        }
        return need(true, {VK_DYNAMIC_STATE_RASTERIZATION_SAMPLES_EXT, VK_DYNAMIC_STATE_SAMPLE_MASK_EXT,
                           VK_DYNAMIC_STATE_ALPHA_TO_COVERAGE_ENABLE_EXT});
    }

    Need depth_stencil(const GraphicsState* linked_output) const {
        bool may_have_attachment = true;
        if (attachments_.has_render_pass || outline_.defines(subset::kFragmentOutput)) {
            may_have_attachment = attachments_.uses_depth_or_stencil();
        } else if (linked_output != nullptr) {
            may_have_attachment = linked_output->attachments.uses_depth_or_stencil();
        }
        return need(outline_.defines(subset::kFragmentShader) && may_have_attachment,
                    {VK_DYNAMIC_STATE_DEPTH_TEST_ENABLE, VK_DYNAMIC_STATE_DEPTH_WRITE_ENABLE,
                     VK_DYNAMIC_STATE_DEPTH_COMPARE_OP, VK_DYNAMIC_STATE_DEPTH_BOUNDS_TEST_ENABLE,
                     VK_DYNAMIC_STATE_STENCIL_TEST_ENABLE, VK_DYNAMIC_STATE_STENCIL_OP, VK_DYNAMIC_STATE_DEPTH_BOUNDS});
    }

    Need color_blend() const {
        return need(
            outline_.defines(subset::kFragmentOutput) && (attachments_.uses_color() || outline_.external_format != 0),
            {VK_DYNAMIC_STATE_LOGIC_OP_ENABLE_EXT, VK_DYNAMIC_STATE_LOGIC_OP_EXT,
             VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT, VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT,
             VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT, VK_DYNAMIC_STATE_BLEND_CONSTANTS});
    }

  private:
    Need need(bool is_live, std::initializer_list<VkDynamicState> replacements) const {
        if (!is_live) {
            return Need::Ignored;
        }
        const bool is_replaced =
            device_.has(Extension::EXT_extended_dynamic_state3) && outline_.dynamic.has_all(replacements);
        return is_replaced ? Need::Optional : Need::Required;
    }

    const GraphicsOutline& outline_;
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

bool has_live_stages(const Surroundings& around) { return (subsets_left(around) & subset::kShaders) != 0; }

Subsets subsets_required_by(const GraphicsState& pre_rasterization) {
    const auto& rasterization = pre_rasterization.rasterization;
    return subsets_with(pre_rasterization,
                        rasterizes(rasterization ? &**rasterization : nullptr, pre_rasterization.dynamic));
}

GraphicsState resolve_state(const Located<Info>& info, std::span<const Stage> stages, const Surroundings& around,
                            const Context& context) {
    GraphicsOutline outline{.declared = around.declared, .subsets = subsets_left(around), .flags = around.flags};
    if (const auto dynamic = info.follow(&Info::pDynamicState)) {
        outline.dynamic = DynamicStates(dynamic->each(&VkPipelineDynamicStateCreateInfo::pDynamicStates).values());
    }
    bool is_rasterizing = false;
    if (outline.defines(subset::kPreRasterization)) {
        add_stages(stages, kPreRasterizationStages, outline);
        is_rasterizing = rasterizes(info->pRasterizationState, outline.dynamic);
        outline.subsets &= subsets_with(outline, is_rasterizing);
    }
    if (outline.defines(subset::kFragmentShader)) {
        add_stages(stages, VK_SHADER_STAGE_FRAGMENT_BIT, outline);
    }

    const bool has_render_pass = info->renderPass != VK_NULL_HANDLE;
    if (outline.defines(subset::kShaders) && info->layout != VK_NULL_HANDLE) {
        outline.layout = context.objects.describe<PipelineLayout>(info->layout);
    }
    if (outline.defines(subset::kWithRenderPass) && has_render_pass) {
        outline.render_pass = context.objects.describe<RenderPass>(info->renderPass);
    }
    if (outline.defines(subset::kFragmentOutput) && !has_render_pass) {
        outline.has_rendering_formats = has_readable_formats(info, context.device);
        outline.external_format = external_format_in(info->pNext);
    }
    Attachments attachments = Attachments::of(info, outline);

    const NeedFinder finder(outline, attachments, context.device);
    outline.needs = {finder.vertex_input(),
                     finder.input_assembly(),
                     finder.tessellation(),
                     finder.viewport(is_rasterizing),
                     finder.rasterization(),
                     finder.multisample(),
                     finder.depth_stencil(around.linked_fragment_output),
                     finder.color_blend()};
    outline.has_static_blend_attachments = has_static_blend_attachments(outline.dynamic, context.device);
    find_dead_structs(has_render_pass, outline);
    return {info, std::move(outline), std::move(attachments)};
}

}  // namespace shadervet
