// The color blend state, by itself and against the attachments' formats.
#include <array>

#include "rules/common/implicit.h"
#include "rules/common/wording.h"
#include "rules/pipeline/graphics/attachments/helpers.h"
#include "rules/pipeline/graphics/attachments/topics.h"

namespace shadervet {
namespace {

using Blend = VkPipelineColorBlendStateCreateInfo;
using Target = VkPipelineColorBlendAttachmentState;
using Writes = VkPipelineColorWriteCreateInfoEXT;

struct FactorRules {
    VkBlendFactor Target::* member;
    MessageId dual_source;
    MessageId constant_alpha;
};

constexpr auto kFactors = std::to_array<FactorRules>({
    {&Target::srcColorBlendFactor, vuid::VkPipelineColorBlendAttachmentState_srcColorBlendFactor_00608,
     vuid::VkPipelineColorBlendAttachmentState_constantAlphaColorBlendFactors_04454},
    {&Target::dstColorBlendFactor, vuid::VkPipelineColorBlendAttachmentState_dstColorBlendFactor_00609,
     vuid::VkPipelineColorBlendAttachmentState_constantAlphaColorBlendFactors_04455},
    {&Target::srcAlphaBlendFactor, vuid::VkPipelineColorBlendAttachmentState_srcAlphaBlendFactor_00610, {}},
    {&Target::dstAlphaBlendFactor, vuid::VkPipelineColorBlendAttachmentState_dstAlphaBlendFactor_00611, {}},
});

void logic_op(const GraphicsCheck& check, const Located<Blend>& blend) {
    if (!blend->logicOpEnable || check.own.dynamic.has(VK_DYNAMIC_STATE_LOGIC_OP_ENABLE_EXT)) {
        return;
    }
    if (!check.device.has(Feature::logicOp)) {
        check.findings.error(vuid::VkPipelineColorBlendStateCreateInfo_logicOpEnable_00606,
                             blend.at(&Blend::logicOpEnable), "is VK_TRUE, but {}.",
                             not_enabled(Feature::logicOp, check.device));
    }
    if (!check.own.dynamic.has(VK_DYNAMIC_STATE_LOGIC_OP_EXT)) {
        check_enum(kEnumId<VkLogicOp>, static_cast<uint32_t>(blend->logicOp), blend.at(&Blend::logicOp),
                   vuid::VkPipelineColorBlendStateCreateInfo_logicOpEnable_00607, check.device, check.findings);
    }
}

void attachments_are_given(const GraphicsCheck& check, const Located<Blend>& blend) {
    constexpr RenderPassVuid kCount{vuid::VkGraphicsPipelineCreateInfo_renderPass_07609,
                                    vuid::VkGraphicsPipelineCreateInfo_renderPass_06055};
    if (!check.own.has_static_blend_attachments) {
        return;
    }
    check_color_count(check, check.own, blend.at(&Blend::attachmentCount), kCount.on(check.own));
    if (blend->attachmentCount != 0 && blend->pAttachments == nullptr) {
        check.findings.error(
            vuid::VkPipelineColorBlendStateCreateInfo_pAttachments_07353, blend.at(&Blend::pAttachments),
            "is NULL, but attachmentCount is {} and not all of its state is dynamic.", blend->attachmentCount);
    }
}

// Describes the first static member in which the two differ, with both values.
std::optional<std::string> difference(const Target& one, const Target& other, const DynamicStates& dynamic) {
    std::optional<std::string> found;
    const auto compare = [&](const char* name, auto Target::* member) {
        if (!found && one.*member != other.*member) {
            found = format_text("{} is {} against {}", name, one.*member, other.*member);
        }
    };
    if (!dynamic.has(VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT)) {
        compare("blendEnable", &Target::blendEnable);
    }
    if (!dynamic.has(VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT)) {
        compare("srcColorBlendFactor", &Target::srcColorBlendFactor);
        compare("dstColorBlendFactor", &Target::dstColorBlendFactor);
        compare("colorBlendOp", &Target::colorBlendOp);
        compare("srcAlphaBlendFactor", &Target::srcAlphaBlendFactor);
        compare("dstAlphaBlendFactor", &Target::dstAlphaBlendFactor);
        compare("alphaBlendOp", &Target::alphaBlendOp);
    }
    if (!found && !dynamic.has(VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT) && one.colorWriteMask != other.colorWriteMask) {
        found = format_text("colorWriteMask is {} against {}",
                            flags_text(kEnumId<VkColorComponentFlagBits>, one.colorWriteMask),
                            flags_text(kEnumId<VkColorComponentFlagBits>, other.colorWriteMask));
    }
    return found;
}

void attachments_are_identical(const GraphicsCheck& check, const LocatedArray<Target>& targets) {
    if (check.device.has(Feature::independentBlend)) {
        return;
    }
    for (const auto target : targets) {
        if (const auto found = difference(*target, *targets[0], check.own.dynamic)) {
            check.findings.error(vuid::VkPipelineColorBlendStateCreateInfo_pAttachments_00605, target,
                                 "differs from pAttachments[0] ({}), but {}.", *found,
                                 not_enabled(Feature::independentBlend, check.device));
            return;
        }
    }
}

void factors_are_enabled(const GraphicsCheck& check, const Located<Target>& target) {
    if (check.own.dynamic.has(VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT)) {
        return;
    }
    const auto require = [&](Feature feature, MessageId rule, const FactorRules& row) {
        if (!check.device.has(feature)) {
            check.findings.error(rule, target.at(row.member), "is {}, but {}.", (*target).*row.member,
                                 not_enabled(feature, check.device));
        }
    };
    for (const FactorRules& row : kFactors) {
        const VkBlendFactor factor = (*target).*row.member;
        if (reads_second_source(factor)) {
            require(Feature::dualSrcBlend, row.dual_source, row);
        } else if ((factor == VK_BLEND_FACTOR_CONSTANT_ALPHA || factor == VK_BLEND_FACTOR_ONE_MINUS_CONSTANT_ALPHA) &&
                   row.constant_alpha && check.device.has(Extension::KHR_portability_subset)) {
            require(Feature::constantAlphaColorBlendFactors, row.constant_alpha, row);
        }
    }
}

void fits_format(const GraphicsCheck& check, const Located<Target>& target, const Attachment& color, size_t index) {
    constexpr RenderPassVuid kBlendable{vuid::VkGraphicsPipelineCreateInfo_renderPass_06041,
                                        vuid::VkGraphicsPipelineCreateInfo_renderPass_06062};
    if (!color.is_used() || check.findings.is_unusable(color.path)) {
        return;
    }
    if (target->blendEnable && !check.own.dynamic.has(VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT) &&
        lacks_format_features(check, color.format, VK_FORMAT_FEATURE_2_COLOR_ATTACHMENT_BLEND_BIT)) {
        check.findings.error(kBlendable.on(check.own), target.at(&Target::blendEnable),
                             "is VK_TRUE, but color attachment {} is {}, which lacks "
                             "VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT on this device.",
                             index, color.format);
    }
    const VkColorComponentFlags mask = target->colorWriteMask & kAllColorComponents;
    if (color.format == VK_FORMAT_E5B9G9R9_UFLOAT_PACK32 && mask != 0 && mask != kAllColorComponents &&
        !check.own.dynamic.has(VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT)) {
        check.findings.error(vuid::VkGraphicsPipelineCreateInfo_None_09043, target.at(&Target::colorWriteMask),
                             "is {}, but color attachment {} is {}, which takes all four components or none.",
                             flags_text(kEnumId<VkColorComponentFlagBits>, mask), index, color.format);
    }
}

void color_writes(const GraphicsCheck& check, const Located<Writes>& writes, const Blend& blend) {
    const auto count = writes.at(&Writes::attachmentCount);
    if (!fits_color_limit(check, count, vuid::VkPipelineColorWriteCreateInfoEXT_attachmentCount_06655)) {
        return;
    }
    if (check.own.has_static_blend_attachments && *count != blend.attachmentCount) {
        check.findings.error(vuid::VkPipelineColorWriteCreateInfoEXT_attachmentCount_07608, count,
                             "is {}, but pColorBlendState->attachmentCount is {}.", *count, blend.attachmentCount);
    }
    for (const auto is_on : writes.each(&Writes::pColorWriteEnables)) {
        if (!*is_on && !check.device.has(Feature::colorWriteEnable)) {
            check.findings.error(vuid::VkPipelineColorWriteCreateInfoEXT_pAttachments_04801, is_on,
                                 "is VK_FALSE, but {}.", not_enabled(Feature::colorWriteEnable, check.device));
            return;
        }
    }
}

}  // namespace

void check_color_blend(const GraphicsCheck& check) {
    const GraphicsState& own = check.own;
    if (!own.color_blend) {
        if (own.defines(subset::kFragmentOutput) && !own.attachments.has_render_pass &&
            own.info->pColorBlendState != nullptr) {
            check.findings
                .error(vuid::VkGraphicsPipelineCreateInfo_pColorBlendState_09038,
                       own.info.at(&VkGraphicsPipelineCreateInfo::pColorBlendState),
                       "is not NULL, but does not point to a VkPipelineColorBlendStateCreateInfo.")
                .hint("the pipeline has no color format, so pass NULL.");
        }
        return;
    }
    logic_op(check, *own.color_blend);
    attachments_are_given(check, *own.color_blend);
    const auto targets = readable_blend_attachments(check, own);
    attachments_are_identical(check, targets);
    for (size_t index = 0; index < targets.size(); ++index) {
        factors_are_enabled(check, targets[index]);
        if (index < own.attachments.colors.size()) {
            fits_format(check, targets[index], own.attachments.colors[index], index);
        }
    }
    if (const auto writes = own.chained<Writes>(own.color_blend)) {
        color_writes(check, *writes, **own.color_blend);
    }
}

}  // namespace shadervet
