// What VK_ANDROID_external_format_resolve forbids in a pipeline that resolves to an external format.
#include "rules/common/attribution.h"
#include "rules/common/wording.h"
#include "rules/pipeline/graphics/attachments/helpers.h"
#include "rules/pipeline/graphics/attachments/topics.h"
#include "spirv/facts/interface.h"

namespace shadervet {
namespace {

constexpr std::string_view kReason = "the pipeline resolves to an external format";

constexpr RenderPassVuid kOneSample{vuid::VkGraphicsPipelineCreateInfo_externalFormatResolve_09313,
                                    vuid::VkGraphicsPipelineCreateInfo_externalFormatResolve_09304};
constexpr RenderPassVuid kNoBlending{vuid::VkGraphicsPipelineCreateInfo_externalFormatResolve_09314,
                                     vuid::VkGraphicsPipelineCreateInfo_externalFormatResolve_09305};
constexpr RenderPassVuid kRateWidth{vuid::VkGraphicsPipelineCreateInfo_externalFormatResolve_09315,
                                    vuid::VkGraphicsPipelineCreateInfo_externalFormatResolve_09306};
constexpr RenderPassVuid kRateHeight{vuid::VkGraphicsPipelineCreateInfo_externalFormatResolve_09316,
                                     vuid::VkGraphicsPipelineCreateInfo_externalFormatResolve_09307};
constexpr RenderPassVuid kNoPrimitiveRate{vuid::VkGraphicsPipelineCreateInfo_externalFormatResolve_09317,
                                          vuid::VkGraphicsPipelineCreateInfo_externalFormatResolve_09308};

bool resolves_externally(const GraphicsState& output) {
    const Subpass* subpass = output.attachments.subpass;
    if (subpass == nullptr) {
        return output.external_format != 0;
    }
    return std::ranges::any_of(subpass->resolves, [](const AttachmentUse& use) { return use.external_format != 0; });
}

void output_state(const GraphicsCheck& check) {
    const GraphicsState& own = check.own;
    if (const auto samples = own.rasterization_samples(); samples && *samples != VK_SAMPLE_COUNT_1_BIT) {
        check.findings.error(kOneSample.on(own),
                             own.multisample->at(&VkPipelineMultisampleStateCreateInfo::rasterizationSamples),
                             "is {}, but {}.", *samples, kReason);
    }
    for (const auto blend : readable_blend_attachments(check, own)) {
        if (blend->blendEnable && !own.dynamic.has(VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT)) {
            check.findings.error(kNoBlending.on(own), blend.at(&VkPipelineColorBlendAttachmentState::blendEnable),
                                 "is VK_TRUE, but {}.", kReason);
        }
    }
    const Attachments& attachments = own.attachments;
    if (attachments.has_render_pass) {
        return;
    }
    if (attachments.view_mask != 0U) {
        check.findings.error(vuid::VkGraphicsPipelineCreateInfo_externalFormatResolve_09301, attachments.view_mask_path,
                             "is {:#x}, but {}.", attachments.view_mask.value_or(0), kReason);
    }
    if (attachments.has_formats && attachments.colors.size() != 1) {
        check.findings.error(vuid::VkGraphicsPipelineCreateInfo_externalFormatResolve_09309, attachments.path,
                             "gives {} color attachments, but {}, which takes exactly one.", attachments.colors.size(),
                             kReason);
    }
}

void pipeline_rate(const GraphicsState& shading, const GraphicsState& output, Findings& findings) {
    using Rate = VkPipelineFragmentShadingRateStateCreateInfoKHR;
    const auto rate = shading.chained<Rate>();
    if (!rate) {
        return;
    }
    const auto size = rate->at(&Rate::fragmentSize);
    if (size->width > 1) {
        findings.error(kRateWidth.on(output), size.at(&VkExtent2D::width), "is {}, but {}.", size->width, kReason);
    }
    if (size->height > 1) {
        findings.error(kRateHeight.on(output), size.at(&VkExtent2D::height), "is {}, but {}.", size->height, kReason);
    }
}

void fragment_modes(const GraphicsStage& stage, Findings& findings) {
    for (const auto mode : {spv::ExecutionMode::DepthReplacing, spv::ExecutionMode::StencilRefReplacingEXT}) {
        if (stage.shader->has(mode)) {
            const size_t mark = findings.size();
            findings.error(vuid::VkGraphicsPipelineCreateInfo_externalFormatResolve_09310, stage.path,
                           "has the execution mode {}, but {}.", mode, kReason);
            attribute_to(stage.label, mark, findings);
        }
    }
}

void primitive_rate(const GraphicsState& pre_rasterization, const GraphicsState& output, Findings& findings) {
    const GraphicsStage* last = pre_rasterization.last_pre_rasterization_stage();
    if (last == nullptr || !last->shader) {
        return;
    }
    const spirv::BuiltInItem* rate = last->shader->fact<spirv::Interface>().built_in(
        spv::BuiltIn::PrimitiveShadingRateKHR, spv::StorageClass::Output);
    if (rate != nullptr && rate->is_used) {
        const size_t mark = findings.size();
        findings
            .error(kNoPrimitiveRate.on(output), last->path, "uses the built-in PrimitiveShadingRateKHR, but {}.",
                   kReason)
            .note(variable_note(*last->shader, rate->variable));
        attribute_to(last->label, mark, findings);
    }
}

}  // namespace

// This tests the extension instead of its feature, because only Android's headers declare the feature struct.
void check_external_format_resolve(const GraphicsCheck& check) {
    const GraphicsState* output = check.creation.state_of(subset::kFragmentOutput);
    if (!check.device.has(Extension::ANDROID_external_format_resolve) || output == nullptr ||
        !resolves_externally(*output)) {
        return;
    }
    if (!output->library) {
        output_state(check);
    }
    if (const auto both = check.creation.join(subset::kFragmentShader, subset::kFragmentOutput)) {
        pipeline_rate(both->first, *output, check.findings);
        const GraphicsStage* stage = fragment_code(both->first);
        if (stage != nullptr && !output->attachments.has_render_pass) {
            fragment_modes(*stage, check.findings);
        }
    }
    if (const auto both = check.creation.join(subset::kPreRasterization, subset::kFragmentOutput)) {
        primitive_rate(both->first, *output, check.findings);
    }
}

}  // namespace shadervet
