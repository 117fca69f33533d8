// Advanced blend operations (VK_EXT_blend_operation_advanced).
#include "rules/pipeline/graphics/attachments/helpers.h"
#include "rules/pipeline/graphics/attachments/topics.h"

namespace shadervet {
namespace {

using Advanced = VkPipelineColorBlendAdvancedStateCreateInfoEXT;
using Properties = VkPhysicalDeviceBlendOperationAdvancedPropertiesEXT;
using Target = VkPipelineColorBlendAttachmentState;

bool is_advanced(VkBlendOp operation) { return operation >= VK_BLEND_OP_ZERO_EXT && operation <= VK_BLEND_OP_BLUE_EXT; }

// Whether every device with the extension must support the operation.
bool is_required(VkBlendOp operation) {
    return (operation >= VK_BLEND_OP_MULTIPLY_EXT && operation <= VK_BLEND_OP_EXCLUSION_EXT) ||
           (operation >= VK_BLEND_OP_HSL_HUE_EXT && operation <= VK_BLEND_OP_HSL_LUMINOSITY_EXT);
}

void parameters_are_supported(const Located<Advanced>& advanced, const Properties& properties, Findings& findings) {
    if (!advanced->srcPremultiplied && !properties.advancedBlendNonPremultipliedSrcColor) {
        findings.error(vuid::VkPipelineColorBlendAdvancedStateCreateInfoEXT_srcPremultiplied_01424,
                       advanced.at(&Advanced::srcPremultiplied),
                       "is VK_FALSE, but the device lacks advancedBlendNonPremultipliedSrcColor.");
    }
    if (!advanced->dstPremultiplied && !properties.advancedBlendNonPremultipliedDstColor) {
        findings.error(vuid::VkPipelineColorBlendAdvancedStateCreateInfoEXT_dstPremultiplied_01425,
                       advanced.at(&Advanced::dstPremultiplied),
                       "is VK_FALSE, but the device lacks advancedBlendNonPremultipliedDstColor.");
    }
    if (advanced->blendOverlap != VK_BLEND_OVERLAP_UNCORRELATED_EXT && !properties.advancedBlendCorrelatedOverlap) {
        findings.error(vuid::VkPipelineColorBlendAdvancedStateCreateInfoEXT_blendOverlap_01426,
                       advanced.at(&Advanced::blendOverlap),
                       "is {}, but the device lacks advancedBlendCorrelatedOverlap.", advanced->blendOverlap);
    }
}

void operation_is_supported(const Located<Target>& target, const Properties& properties, Findings& findings) {
    const auto color = target.at(&Target::colorBlendOp);
    if (*color != target->alphaBlendOp && !findings.is_unusable(target.at(&Target::alphaBlendOp))) {
        findings.error(vuid::VkPipelineColorBlendAttachmentState_colorBlendOp_01406, color,
                       "is {}, but alphaBlendOp is {}. An advanced operation has to be given for both.", *color,
                       target->alphaBlendOp);
    }
    if (is_advanced(*color) && !is_required(*color) && !properties.advancedBlendAllOperations) {
        findings.error(vuid::VkPipelineColorBlendAttachmentState_advancedBlendAllOperations_01409, color,
                       "is {}, but the device lacks advancedBlendAllOperations.", *color);
    }
}

void operation_is_shared(const LocatedArray<Target>& targets, VkBlendOp Target::* member, MessageId rule,
                         Findings& findings) {
    const std::span<const Target> all = targets.values();
    const auto advanced = std::ranges::find_if(all, is_advanced, member);
    if (advanced == all.end()) {
        return;
    }
    for (const auto target : targets) {
        if ((*target).*member != (*advanced).*member) {
            findings.error(rule, target.at(member),
                           "is {}, but that of pAttachments[{}] is {}, and the device lacks "
                           "advancedBlendIndependentBlend.",
                           (*target).*member, advanced - all.begin(), (*advanced).*member);
            return;
        }
    }
}

void operations(const GraphicsCheck& check, const Properties& properties) {
    const auto targets = readable_blend_attachments(check, check.own);
    std::optional<Located<Target>> first;
    for (const auto target : targets) {
        if (is_advanced(target->colorBlendOp) || is_advanced(target->alphaBlendOp)) {
            operation_is_supported(target, properties, check.findings);
            first = first.value_or(target);
        }
    }
    if (!first) {
        return;
    }
    if (!properties.advancedBlendIndependentBlend) {
        operation_is_shared(targets, &Target::colorBlendOp,
                            vuid::VkPipelineColorBlendAttachmentState_advancedBlendIndependentBlend_01407,
                            check.findings);
        operation_is_shared(targets, &Target::alphaBlendOp,
                            vuid::VkPipelineColorBlendAttachmentState_advancedBlendIndependentBlend_01408,
                            check.findings);
    }
    const size_t count = check.own.attachments.colors.size();
    const uint32_t limit = properties.advancedBlendMaxColorAttachments;
    if (limit != 0 && count > limit) {
        check.findings.error(vuid::VkPipelineColorBlendAttachmentState_colorBlendOp_01410, *first,
                             "has an advanced blend operation, but there are {} color attachments and "
                             "advancedBlendMaxColorAttachments is {}.",
                             count, limit);
    }
}

}  // namespace

void check_advanced_blend(const GraphicsCheck& check) {
    // Without the extension, the implicit rules have reported its struct and its operations.
    if (!check.device.has(Extension::EXT_blend_operation_advanced)) {
        return;
    }
    const Properties& properties = check.device.properties.blend_operation_advanced_ext;
    if (const auto advanced = check.own.chained<Advanced>(check.own.color_blend)) {
        parameters_are_supported(*advanced, properties, check.findings);
    }
    if (!check.own.dynamic.has_any(
            {VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT, VK_DYNAMIC_STATE_COLOR_BLEND_ADVANCED_EXT})) {
        operations(check, properties);
    }
}

}  // namespace shadervet
