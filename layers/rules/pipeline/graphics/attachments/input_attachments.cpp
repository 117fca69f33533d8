// What the fragment shader reads of the attachments, against what the subpass or dynamic rendering offers.
#include <vulkan/utility/vk_format_utils.h>

#include <map>

#include "rules/common/attribution.h"
#include "rules/common/limits.h"
#include "rules/common/wording.h"
#include "rules/pipeline/graphics/attachments/helpers.h"
#include "rules/pipeline/graphics/attachments/topics.h"
#include "spirv/analysis/control_flow/unconditional_code.h"
#include "spirv/facts/subpass_inputs.h"

namespace shadervet {
namespace {

struct Fault {
    MessageId rule;
    std::string reason;
};

std::optional<Fault> fault_of(const spirv::SubpassRead& read, const Subpass& subpass) {
    if (read.index >= subpass.inputs.size()) {
        return Fault{vuid::VkGraphicsPipelineCreateInfo_renderPass_06038,
                     format_text("the subpass's inputAttachmentCount is {}", subpass.inputs.size())};
    }
    const AttachmentUse& use = subpass.inputs[read.index];
    if (!use.is_used()) {
        return Fault{vuid::VkGraphicsPipelineCreateInfo_renderPass_06038, "the subpass has VK_ATTACHMENT_UNUSED there"};
    }
    const VkImageAspectFlagBits aspect =
        read.input.is_integer ? VK_IMAGE_ASPECT_STENCIL_BIT : VK_IMAGE_ASPECT_DEPTH_BIT;
    if (vkuFormatIsDepthAndStencil(use.format) && use.aspects != 0 && (use.aspects & aspect) == 0) {
        return Fault{vuid::VkGraphicsPipelineCreateInfo_pStages_01565,
                     format_text("that type reads the {} aspect of {}, which the subpass's aspectMask leaves out",
                                 read.input.is_integer ? "stencil" : "depth", use.format)};
    }
    return std::nullopt;
}

// Only a read that is executed breaks the rule, so a conditional read gets a warning.
void reads_fit_subpass(const GraphicsStage& stage, const Subpass& subpass, Findings& findings) {
    const spirv::Shader& shader = *stage.shader;
    const auto is_certain = [&](const spirv::SubpassRead& read) {
        return read.instruction && shader.fact<spirv::UnconditionalCode>().contains(read.instruction);
    };
    std::map<spirv::Id, const spirv::SubpassRead*> worst;
    for (const spirv::SubpassRead& read : shader.fact<spirv::SubpassInputs>().reads) {
        if (fault_of(read, subpass)) {
            const spirv::SubpassRead*& kept = worst[read.input.variable];
            if (kept == nullptr || (!is_certain(*kept) && is_certain(read))) {
                kept = &read;
            }
        }
    }
    const size_t mark = findings.size();
    for (const auto& [variable, read] : worst) {
        if (has_reported_enough(mark, findings)) {
            break;
        }
        const Fault fault = *fault_of(*read, subpass);
        Finding& finding = findings.add(
            is_certain(*read) ? Severity::Error : Severity::Warning, fault.rule, stage.path,
            format_text("{} input attachment {} through {}, but {}.", is_certain(*read) ? "reads" : "may read",
                        read->index, variable_text(shader, variable, read->input.type), fault.reason));
        if (read->instruction) {
            point_at(finding, shader, read->instruction);
        } else {
            finding.note(variable_note(shader, variable));
        }
    }
}

void has_no_tile_images(const GraphicsStage& stage, Findings& findings) {
    for (const spv::Capability capability :
         {spv::Capability::TileImageColorReadAccessEXT, spv::Capability::TileImageDepthReadAccessEXT,
          spv::Capability::TileImageStencilReadAccessEXT}) {
        if (stage.shader->module().preamble().declares(capability)) {
            findings.error(vuid::VkGraphicsPipelineCreateInfo_renderPass_08710, stage.path,
                           "declares the capability {}, which is only for dynamic rendering, but renderPass is not "
                           "VK_NULL_HANDLE.",
                           capability);
            return;
        }
    }
}

void fits_kind_of_pass(const GraphicsCheck& check, const GraphicsStage& stage) {
    const Attachments& attachments = check.own.attachments;
    if (attachments.has_render_pass) {
        has_no_tile_images(stage, check.findings);
        if (attachments.subpass != nullptr) {
            reads_fit_subpass(stage, *attachments.subpass, check.findings);
        }
    } else if (!check.device.has(Feature::dynamicRenderingLocalRead) &&
               stage.shader->module().preamble().declares(spv::Capability::InputAttachment)) {
        check.findings.error(vuid::VkGraphicsPipelineCreateInfo_renderPass_06061, stage.path,
                             "declares the capability InputAttachment and renderPass is VK_NULL_HANDLE, but {}.",
                             not_enabled(Feature::dynamicRenderingLocalRead, check.device));
    }
}

void indices_name_color_attachments(const GraphicsCheck& check, const GraphicsStage& stage, const SubsetPair& both) {
    const Attachments& attachments = both.second.attachments;
    if (attachments.has_render_pass || !attachments.has_formats ||
        !check.device.has(Feature::dynamicRenderingLocalRead) ||
        both.first.chained<VkRenderingInputAttachmentIndexInfo>()) {
        return;
    }
    const size_t mark = check.findings.size();
    for (const spirv::SubpassInput& input : stage.shader->fact<spirv::SubpassInputs>().inputs) {
        if (has_reported_enough(mark, check.findings)) {
            break;
        }
        if (input.last >= attachments.colors.size()) {
            check.findings
                .error(vuid::VkGraphicsPipelineCreateInfo_renderPass_09652, stage.path,
                       "uses input attachment index {} for {}, but VkPipelineRenderingCreateInfo::colorAttachmentCount "
                       "is {}.",
                       input.last, variable_text(*stage.shader, input.variable, input.type), attachments.colors.size())
                .hint("chain a VkRenderingInputAttachmentIndexInfo to give the attachments other indices.")
                .note(variable_note(*stage.shader, input.variable));
        }
    }
}

}  // namespace

void check_input_attachments(const GraphicsCheck& check) {
    if (const GraphicsStage* stage = fragment_code(check.own)) {
        const size_t mark = check.findings.size();
        fits_kind_of_pass(check, *stage);
        attribute_to(stage->label, mark, check.findings);
    }
    const auto both = check.creation.join(subset::kFragmentShader, subset::kFragmentOutput);
    if (const GraphicsStage* stage = both ? fragment_code(both->first) : nullptr) {
        const size_t mark = check.findings.size();
        indices_name_color_attachments(check, *stage, *both);
        attribute_to(stage->label, mark, check.findings);
    }
}

}  // namespace shadervet
