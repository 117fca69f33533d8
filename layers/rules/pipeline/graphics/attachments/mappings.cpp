// The output locations and input attachment indices of VK_KHR_dynamic_rendering_local_read.
#include "rules/common/wording.h"
#include "rules/pipeline/graphics/attachments/helpers.h"
#include "rules/pipeline/graphics/attachments/topics.h"

namespace shadervet {
namespace {

using Locations = VkRenderingAttachmentLocationInfo;
using Indices = VkRenderingInputAttachmentIndexInfo;

std::string index_text(uint32_t index) {
    return index == VK_ATTACHMENT_UNUSED ? "VK_ATTACHMENT_UNUSED" : std::to_string(index);
}

void is_below(const GraphicsCheck& check, const Located<uint32_t>& value, uint32_t limit, const char* limit_name,
              MessageId rule) {
    if (*value != VK_ATTACHMENT_UNUSED && *value >= limit) {
        check.findings.error(rule, value, "is {}, but must be less than {}, which is {}.", *value, limit_name, limit);
    }
}

// Reports the first of `others` that has the same value.
void differs_from(const GraphicsCheck& check, const Located<uint32_t>& value, std::span<const uint32_t> others,
                  MessageId rule) {
    const auto same = std::ranges::find(others, *value);
    if (*value != VK_ATTACHMENT_UNUSED && same != others.end()) {
        check.findings.error(rule, value, "is {}, which color attachment {} has too.", *value, same - others.begin());
    }
}

// Returns whether the value is allowed.
bool is_default_or_enabled(const GraphicsCheck& check, const Located<uint32_t>& value, uint32_t without_feature,
                           MessageId rule) {
    if (*value == without_feature || check.device.has(Feature::dynamicRenderingLocalRead)) {
        return true;
    }
    check.findings.error(rule, value, "is {}, but must be {}, since {}.", index_text(*value),
                         index_text(without_feature), not_enabled(Feature::dynamicRenderingLocalRead, check.device));
    return false;
}

void check_locations(const GraphicsCheck& check, const Located<Locations>& info) {
    const auto count = info.at(&Locations::colorAttachmentCount);
    if (!fits_color_limit(check, count, vuid::VkRenderingAttachmentLocationInfo_colorAttachmentCount_09514)) {
        return;
    }
    check_color_count(check, check.own, count, vuid::VkGraphicsPipelineCreateInfo_renderPass_09532);
    const auto locations = info.each(&Locations::pColorAttachmentLocations);
    for (uint32_t index = 0; index < locations.size(); ++index) {
        if (!is_default_or_enabled(check, locations[index], index,
                                   vuid::VkRenderingAttachmentLocationInfo_dynamicRenderingLocalRead_09512)) {
            return;
        }
        differs_from(check, locations[index], locations.values().first(index),
                     vuid::VkRenderingAttachmentLocationInfo_pColorAttachmentLocations_09513);
        is_below(check, locations[index], check.device.limits().maxColorAttachments, "maxColorAttachments",
                 vuid::VkRenderingAttachmentLocationInfo_pColorAttachmentLocations_09515);
    }
}

void is_input_index(const GraphicsCheck& check, const Located<uint32_t>& index) {
    is_below(check, index, check.device.limits().maxPerStageDescriptorInputAttachments,
             "maxPerStageDescriptorInputAttachments",
             vuid::VkRenderingInputAttachmentIndexInfo_pDepthInputAttachmentIndex_12274);
}

void check_aspect_index(const GraphicsCheck& check, const Located<Indices>& info, const uint32_t* Indices::* member,
                        std::span<const uint32_t> colors, MessageId needs_feature, MessageId is_unique) {
    if (const auto index = info.follow(member)) {
        if (is_default_or_enabled(check, *index, VK_ATTACHMENT_UNUSED, needs_feature)) {
            differs_from(check, *index, colors, is_unique);
            is_input_index(check, *index);
        }
    } else if (!check.device.has(Feature::dynamicRenderingLocalRead)) {
        check.findings.error(needs_feature, info.at(member),
                             "is NULL, but must point to VK_ATTACHMENT_UNUSED, since {}.",
                             not_enabled(Feature::dynamicRenderingLocalRead, check.device));
    }
}

void check_indices(const GraphicsCheck& check, const Located<Indices>& info) {
    LocatedArray<uint32_t> colors;
    if (fits_color_limit(check, info.at(&Indices::colorAttachmentCount),
                         vuid::VkRenderingInputAttachmentIndexInfo_colorAttachmentCount_09525)) {
        colors = info.each(&Indices::pColorAttachmentInputIndices);
    }
    for (size_t index = 0; index < colors.size(); ++index) {
        if (!is_default_or_enabled(check, colors[index], VK_ATTACHMENT_UNUSED,
                                   vuid::VkRenderingInputAttachmentIndexInfo_dynamicRenderingLocalRead_09519)) {
            break;
        }
        differs_from(check, colors[index], colors.values().first(index),
                     vuid::VkRenderingInputAttachmentIndexInfo_pColorAttachmentInputIndices_09522);
        is_input_index(check, colors[index]);
    }
    check_aspect_index(check, info, &Indices::pDepthInputAttachmentIndex, colors.values(),
                       vuid::VkRenderingInputAttachmentIndexInfo_dynamicRenderingLocalRead_09520,
                       vuid::VkRenderingInputAttachmentIndexInfo_pColorAttachmentInputIndices_09523);
    check_aspect_index(check, info, &Indices::pStencilInputAttachmentIndex, colors.values(),
                       vuid::VkRenderingInputAttachmentIndexInfo_dynamicRenderingLocalRead_09521,
                       vuid::VkRenderingInputAttachmentIndexInfo_pColorAttachmentInputIndices_09524);
}

}  // namespace

void check_attachment_mappings(const GraphicsCheck& check) {
    if (const auto locations = check.own.chained<Locations>()) {
        check_locations(check, *locations);
    }
    if (const auto indices = check.own.chained<Indices>()) {
        check_indices(check, *indices);
    }
    const auto both = check.creation.join(subset::kFragmentShader, subset::kFragmentOutput);
    if (const auto indices = both ? both->first.chained<Indices>() : std::nullopt) {
        check_color_count(check, both->second, indices->at(&Indices::colorAttachmentCount),
                          vuid::VkGraphicsPipelineCreateInfo_renderPass_09531);
    }
}

}  // namespace shadervet
