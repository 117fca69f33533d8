// The state pointers, stages and handles that a create info must give for the subsets that it defines.
#include "rules/common/implicit.h"
#include "rules/common/wording.h"
#include "rules/pipeline/graphics/topics.h"

namespace shadervet {
namespace {

using Info = VkGraphicsPipelineCreateInfo;

struct Requirement {
    MessageId rule;
    const char* reason;
};

Requirement multisample_requirement(const GraphicsState& own) {
    if (own.defines(subset::kFragmentOutput)) {
        return {vuid::VkGraphicsPipelineCreateInfo_pMultisampleState_09026, "the pipeline has fragment output state"};
    }
    if (own.attachments.has_render_pass) {
        return {vuid::VkGraphicsPipelineCreateInfo_renderpass_06631,
                "the pipeline has fragment shader state and a render pass"};
    }
    return {vuid::VkGraphicsPipelineCreateInfo_Input_06632,
            "the fragment shader reads SampleId, SamplePosition or a Sample input, which enables sample shading"};
}

Requirement depth_stencil_requirement(const GraphicsState& own) {
    if (own.attachments.has_render_pass) {
        return {vuid::VkGraphicsPipelineCreateInfo_renderPass_09028, "the subpass uses a depth/stencil attachment"};
    }
    if (own.defines(subset::kFragmentOutput)) {
        return {vuid::VkGraphicsPipelineCreateInfo_renderPass_09033,
                "VkPipelineRenderingCreateInfo gives a depth or stencil format"};
    }
    return {vuid::VkGraphicsPipelineCreateInfo_renderPass_09035,
            "the pipeline has fragment shader state with neither a render pass nor fragment output state"};
}

Requirement color_blend_requirement(const GraphicsState& own) {
    if (own.attachments.has_render_pass) {
        return {vuid::VkGraphicsPipelineCreateInfo_renderPass_09030, "the subpass uses color attachments"};
    }
    return {vuid::VkGraphicsPipelineCreateInfo_renderPass_09037, "VkPipelineRenderingCreateInfo gives a color format"};
}

// Reports each subset that the library flags name but for which no state is given, and returns those subsets. They get
// one message each, instead of one for each null pointer.
Subsets named_subsets_are_defined(const GraphicsCheck& check) {
    const GraphicsState& own = check.own;
    const auto named = own.info.chained<VkGraphicsPipelineLibraryCreateInfoEXT>();
    if (!named) {
        return 0;
    }
    struct Row {
        Subsets subset;
        bool is_empty;
        const char* members;
        MessageId with_pre_rasterization;
        MessageId without_pre_rasterization;
    };
    const StatePointerUses& pointer_uses = own.pointer_uses;
    const auto lacks = [](PointerUse use, const auto& state) { return use == PointerUse::Required && !state; };
    const bool has_pre_rasterization = check.creation.state_of(subset::kPreRasterization) != nullptr;
    Subsets undefined = 0;
    for (const Row& row : {
             Row{subset::kVertexInput,
                 lacks(pointer_uses.vertex_input, own.vertex_input) &&
                     lacks(pointer_uses.input_assembly, own.input_assembly),
                 "pVertexInputState and pInputAssemblyState are NULL", vuid::VkGraphicsPipelineCreateInfo_flags_08897,
                 vuid::VkGraphicsPipelineCreateInfo_flags_08898},
             Row{subset::kPreRasterization,
                 own.info->stageCount == 0 && lacks(pointer_uses.rasterization, own.rasterization),
                 "stageCount is 0 and pRasterizationState is NULL", vuid::VkGraphicsPipelineCreateInfo_flags_08900},
             Row{subset::kFragmentShader,
                 !own.has_stage(VK_SHADER_STAGE_FRAGMENT_BIT) && !own.multisample &&
                     lacks(pointer_uses.depth_stencil, own.depth_stencil),
                 "there is no fragment shader, and pDepthStencilState and pMultisampleState are NULL",
                 vuid::VkGraphicsPipelineCreateInfo_flags_08903, vuid::VkGraphicsPipelineCreateInfo_flags_08904},
             Row{subset::kFragmentOutput,
                 lacks(pointer_uses.multisample, own.multisample) && lacks(pointer_uses.color_blend, own.color_blend),
                 "pMultisampleState and pColorBlendState are NULL", vuid::VkGraphicsPipelineCreateInfo_flags_08906,
                 vuid::VkGraphicsPipelineCreateInfo_flags_08907},
         }) {
        if (row.is_empty) {
            check.findings.error(has_pre_rasterization ? row.with_pre_rasterization : row.without_pre_rasterization,
                                 named->at(&VkGraphicsPipelineLibraryCreateInfoEXT::flags), "holds {}, but {}.",
                                 flags_text(EnumId::VkGraphicsPipelineLibraryFlagBitsEXT, row.subset), row.members);
            undefined |= row.subset;
        }
    }
    return undefined;
}

void state_pointers_are_given(const GraphicsState& own, Subsets undefined, Findings& findings) {
    const auto require = [&](Subsets part_of, PointerUse use, auto member, const Requirement& requirement) {
        if (use == PointerUse::Required && (*own.info).*member == nullptr && (part_of & undefined) == 0) {
            findings.error(requirement.rule, own.info.at(member), "is NULL, but {}.", requirement.reason);
        }
    };
    const StatePointerUses& pointer_uses = own.pointer_uses;
    require(subset::kVertexInput, pointer_uses.vertex_input, &Info::pVertexInputState,
            {vuid::VkGraphicsPipelineCreateInfo_pStages_02097,
             "the pipeline has vertex input state, and VK_DYNAMIC_STATE_VERTEX_INPUT_EXT is not set"});
    require(subset::kVertexInput, pointer_uses.input_assembly, &Info::pInputAssemblyState,
            {vuid::VkGraphicsPipelineCreateInfo_dynamicPrimitiveTopologyUnrestricted_09031,
             "the pipeline has vertex input state"});
    require(subset::kPreRasterization, pointer_uses.tessellation, &Info::pTessellationState,
            {vuid::VkGraphicsPipelineCreateInfo_pStages_09022, "the pipeline has a tessellation control shader"});
    require(subset::kPreRasterization, pointer_uses.viewport, &Info::pViewportState,
            {vuid::VkGraphicsPipelineCreateInfo_rasterizerDiscardEnable_09024, "rasterizer discard is off or dynamic"});
    require(subset::kPreRasterization, pointer_uses.rasterization, &Info::pRasterizationState,
            {vuid::VkGraphicsPipelineCreateInfo_pRasterizationState_06601,
             "the pipeline has pre-rasterization shader state"});
    require(subset::kFragment, pointer_uses.multisample, &Info::pMultisampleState, multisample_requirement(own));
    require(subset::kFragmentShader, pointer_uses.depth_stencil, &Info::pDepthStencilState,
            depth_stencil_requirement(own));
    if (own.attachments.uses_color()) {
        require(subset::kFragmentOutput, pointer_uses.color_blend, &Info::pColorBlendState,
                color_blend_requirement(own));
    }
}

// Chooses between two VUIDs for one condition: `for_named` if VkGraphicsPipelineLibraryCreateInfoEXT names the subsets,
// and `for_required` otherwise.
MessageId either(const GraphicsState& own, MessageId for_required, MessageId for_named) {
    return own.info.chained<VkGraphicsPipelineLibraryCreateInfoEXT>() ? for_named : for_required;
}

void stages_are_given(const GraphicsState& own, Findings& findings) {
    const auto count = own.info.at(&Info::stageCount);
    if (*count == 0) {
        // Fragment shader state needs no shader.
        if (own.defines(subset::kPreRasterization)) {
            findings.error(either(own, vuid::VkGraphicsPipelineCreateInfo_stageCount_09530,
                                  vuid::VkGraphicsPipelineCreateInfo_flags_06644),
                           count, "is 0, but pre-rasterization shader state needs a vertex or mesh shader.");
        }
    } else if ((own.declared & subset::kShaders) == 0) {
        findings.error(vuid::VkGraphicsPipelineCreateInfo_stageCount_09587, count,
                       "is {}, but this create info has neither pre-rasterization nor fragment shader state.", *count);
    } else if (own.defines(subset::kShaders) && own.info->pStages == nullptr) {
        findings.error(either(own, vuid::VkGraphicsPipelineCreateInfo_pStages_06600,
                              vuid::VkGraphicsPipelineCreateInfo_flags_06640),
                       own.info.at(&Info::pStages), "is NULL, but stageCount is {}.", *count);
    }
}

void layout_is_valid(const GraphicsCheck& check) {
    const GraphicsState& own = check.own;
    if (!own.defines(subset::kShaders) || check.creation.common.uses_descriptor_heap()) {
        return;
    }
    // Two VUIDs require a valid layout in a complete pipeline. One is used for a null handle, the other for an invalid
    // one.
    const MessageId for_complete = own.info->layout == VK_NULL_HANDLE ? vuid::VkGraphicsPipelineCreateInfo_None_07826
                                                                      : vuid::VkGraphicsPipelineCreateInfo_layout_06602;
    check_handle(object_ref(VK_OBJECT_TYPE_PIPELINE_LAYOUT, own.info->layout), check.creation.common.layout,
                 either(own, for_complete, vuid::VkGraphicsPipelineCreateInfo_flags_06642),
                 vuid::VkGraphicsPipelineCreateInfo_commonparent, check.context, check.findings);
}

void render_pass_is_valid(const GraphicsState& own, const Context& context, Findings& findings) {
    if (!own.defines(subset::kWithRenderPass)) {
        return;
    }
    const auto handle = own.info.at(&Info::renderPass);
    if (*handle == VK_NULL_HANDLE) {
        if (!context.device.has(Feature::dynamicRendering)) {
            findings.error(vuid::VkGraphicsPipelineCreateInfo_dynamicRendering_06576, handle,
                           "is VK_NULL_HANDLE, but {}.", not_enabled(Feature::dynamicRendering, context.device));
        }
        return;
    }
    const ObjectRef pass = object_ref(VK_OBJECT_TYPE_RENDER_PASS, *handle);
    check_handle(pass, handle,
                 either(own, vuid::VkGraphicsPipelineCreateInfo_renderPass_06603,
                        vuid::VkGraphicsPipelineCreateInfo_flags_06643),
                 vuid::VkGraphicsPipelineCreateInfo_commonparent, context, findings);
    if (own.render_pass && own.attachments.subpass == nullptr) {
        findings
            .error(vuid::VkGraphicsPipelineCreateInfo_renderPass_06046, own.attachments.path,
                   "is {}, but the render pass was created with subpassCount {}.", own.info->subpass,
                   own.render_pass->subpasses.size())
            .object(pass);
        findings.mark_unusable(own.attachments.path);
    }
}

}  // namespace

void check_required_state(const GraphicsCheck& check) {
    const Subsets undefined = named_subsets_are_defined(check);
    state_pointers_are_given(check.own, undefined, check.findings);
    if ((undefined & subset::kPreRasterization) == 0) {
        stages_are_given(check.own, check.findings);
    }
    layout_is_valid(check);
    render_pass_is_valid(check.own, check.context, check.findings);
}

}  // namespace shadervet
