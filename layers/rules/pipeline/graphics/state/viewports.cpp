// Viewports, scissors, discard rectangles, and the control of depth clipping and clamping.
#include <cmath>

#include "rules/pipeline/graphics/state/helpers.h"
#include "rules/pipeline/graphics/state/topics.h"

namespace shadervet {
namespace {

using Viewports = VkPipelineViewportStateCreateInfo;

// Viewports and scissors have the same rules for their counts.
struct CountRules {
    uint32_t Viewports::* count;
    VkDynamicState with_count;
    MessageId not_zero;
    MessageId zero;
    MessageId feature;
    MessageId limit;
};

constexpr CountRules kViewportCount{&Viewports::viewportCount,
                                    VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT,
                                    vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_03379,
                                    vuid::VkPipelineViewportStateCreateInfo_viewportCount_04135,
                                    vuid::VkPipelineViewportStateCreateInfo_viewportCount_01216,
                                    vuid::VkPipelineViewportStateCreateInfo_viewportCount_01218};
constexpr CountRules kScissorCount{&Viewports::scissorCount,
                                   VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT,
                                   vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_03380,
                                   vuid::VkPipelineViewportStateCreateInfo_scissorCount_04136,
                                   vuid::VkPipelineViewportStateCreateInfo_scissorCount_01217,
                                   vuid::VkPipelineViewportStateCreateInfo_scissorCount_01219};

// Returns whether the count is static and valid.
bool check_count(const GraphicsCheck& check, const Located<Viewports>& state, const CountRules& rules) {
    const auto count = state.at(rules.count);
    if (!check.is_static(rules.with_count)) {
        if (*count != 0) {
            check.findings.error(rules.not_zero, count, "is {}, but must be 0 since {} is set.", *count,
                                 rules.with_count);
        }
        return false;
    }
    if (*count == 0) {
        check.findings.error(rules.zero, count, "is 0, but {} is not set.", rules.with_count);
        return false;
    }
    return fits_viewport_limits(check, count, rules.feature, rules.limit);
}

// The comparisons in these functions are written so that NaN fails. Each returns whether the value is valid.
bool width_is_supported(const GraphicsCheck& check, const Located<float>& width) {
    const uint32_t limit = check.device.limits().maxViewportDimensions[0];
    if (!(*width > 0)) {
        check.findings.error(vuid::VkViewport_width_01770, width, "is {}, but must be greater than 0.", *width);
    } else if (*width > static_cast<float>(limit)) {
        check.findings.error(vuid::VkViewport_width_01771, width, "is {}, but maxViewportDimensions[0] is {}.", *width,
                             limit);
    } else {
        return true;
    }
    return false;
}

bool height_is_supported(const GraphicsCheck& check, const Located<float>& height) {
    const DeviceDescription& device = check.device;
    const uint32_t limit = device.limits().maxViewportDimensions[1];
    const bool can_flip = device.properties.core.apiVersion >= VK_API_VERSION_1_1 ||
                          device.has(Extension::KHR_maintenance1) ||
                          device.has(Extension::AMD_negative_viewport_height);
    if (!can_flip && !(*height > 0)) {
        check.findings.error(vuid::VkViewport_apiVersion_07917, height,
                             "is {}, but must be greater than 0 without Vulkan 1.1 or VK_KHR_maintenance1.", *height);
    } else if (!(std::abs(*height) <= static_cast<float>(limit))) {
        check.findings.error(vuid::VkViewport_height_01773, height, "is {}, but maxViewportDimensions[1] is {}.",
                             *height, limit);
    } else {
        return true;
    }
    return false;
}

// `name` is the expression being checked, such as "x + width".
bool edge_is_in_bounds(const GraphicsCheck& check, const FieldPath& viewport, const char* name, float edge,
                       MessageId too_low, MessageId too_high) {
    const auto& [lowest, highest] = check.device.limits().viewportBoundsRange;
    const MessageId broken = edge > highest ? too_high : edge >= lowest ? MessageId() : too_low;
    if (broken) {
        check.findings.error(broken, viewport, "has {} = {}, outside viewportBoundsRange, which is [{}, {}].", name,
                             edge, lowest, highest);
    }
    return !broken;
}

void check_viewport(const GraphicsCheck& check, const Located<VkViewport>& viewport) {
    const bool has_width = width_is_supported(check, viewport.at(&VkViewport::width));
    const bool has_height = height_is_supported(check, viewport.at(&VkViewport::height));
    if (edge_is_in_bounds(check, viewport, "x", viewport->x, vuid::VkViewport_x_01774, {}) && has_width) {
        edge_is_in_bounds(check, viewport, "x + width", viewport->x + viewport->width, {}, vuid::VkViewport_x_01232);
    }
    if (edge_is_in_bounds(check, viewport, "y", viewport->y, vuid::VkViewport_y_01775, vuid::VkViewport_y_01776) &&
        has_height) {
        edge_is_in_bounds(check, viewport, "y + height", viewport->y + viewport->height, vuid::VkViewport_y_01777,
                          vuid::VkViewport_y_01233);
    }
    if (!is_between(viewport->minDepth, 0, 1)) {
        needs_unrestricted_depth(check, viewport.at(&VkViewport::minDepth), vuid::VkViewport_minDepth_01234);
    }
    if (!is_between(viewport->maxDepth, 0, 1)) {
        needs_unrestricted_depth(check, viewport.at(&VkViewport::maxDepth), vuid::VkViewport_maxDepth_01235);
    }
}

void check_scissor(const GraphicsCheck& check, const Located<VkRect2D>& scissor) {
    const auto [offset, extent] = *scissor;
    if (offset.x < 0 || offset.y < 0) {
        check.findings.error(vuid::VkPipelineViewportStateCreateInfo_x_02821, scissor.at(&VkRect2D::offset),
                             "is ({}, {}), but must not be negative.", offset.x, offset.y);
    }
    const auto end_fits = [&](const char* name, int64_t start, int64_t size, MessageId rule) {
        if (start + size > INT32_MAX) {
            check.findings.error(rule, scissor, "has {} = {} + {}, which overflows int32_t.", name, start, size);
        }
    };
    end_fits("offset.x + extent.width", offset.x, extent.width, vuid::VkPipelineViewportStateCreateInfo_offset_02822);
    end_fits("offset.y + extent.height", offset.y, extent.height, vuid::VkPipelineViewportStateCreateInfo_offset_02823);
}

void check_viewports_and_scissors(const GraphicsCheck& check, const Located<Viewports>& state) {
    const bool has_viewport_count = check_count(check, state, kViewportCount);
    const bool has_scissor_count = check_count(check, state, kScissorCount);
    if (has_viewport_count && has_scissor_count && state->viewportCount != state->scissorCount) {
        check.findings.error(vuid::VkPipelineViewportStateCreateInfo_scissorCount_04134,
                             state.at(&Viewports::scissorCount), "is {}, but viewportCount is {}.", state->scissorCount,
                             state->viewportCount);
    }
    if (has_viewport_count &&
        array_is_given(check, state, &Viewports::pViewports, state->viewportCount, VK_DYNAMIC_STATE_VIEWPORT,
                       vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_04130)) {
        for (const auto viewport : check.own.viewports()) {
            check_viewport(check, viewport);
        }
    }
    if (has_scissor_count &&
        array_is_given(check, state, &Viewports::pScissors, state->scissorCount, VK_DYNAMIC_STATE_SCISSOR,
                       vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_04131)) {
        for (const auto scissor : check.own.scissors()) {
            check_scissor(check, scissor);
        }
    }
}

void check_depth_clamp_control(const GraphicsCheck& check) {
    using Control = VkPipelineViewportDepthClampControlCreateInfoEXT;
    using Range = VkDepthClampRangeEXT;
    const auto control = check.chained<Control>(check.own.viewport);
    if (!control || (*control)->depthClampMode != VK_DEPTH_CLAMP_MODE_USER_DEFINED_RANGE_EXT) {
        return;
    }
    const auto range = control->follow(&Control::pDepthClampRange);
    if (!range) {
        check.findings.error(vuid::VkPipelineViewportDepthClampControlCreateInfoEXT_pDepthClampRange_09646,
                             control->at(&Control::pDepthClampRange), "is NULL, but depthClampMode is {}.",
                             (*control)->depthClampMode);
        return;
    }
    const auto lowest = range->at(&Range::minDepthClamp);
    const auto highest = range->at(&Range::maxDepthClamp);
    if (!(*lowest <= *highest)) {
        check.findings.error(vuid::VkDepthClampRangeEXT_pDepthClampRange_00999, lowest,
                             "is {}, but maxDepthClamp is {}.", *lowest, *highest);
    }
    if (*lowest < 0) {
        needs_unrestricted_depth(check, lowest, vuid::VkDepthClampRangeEXT_pDepthClampRange_09648);
    }
    if (*highest > 1) {
        needs_unrestricted_depth(check, highest, vuid::VkDepthClampRangeEXT_pDepthClampRange_09649);
    }
}

void check_discard_rectangles(const GraphicsCheck& check) {
    using Discard = VkPipelineDiscardRectangleStateCreateInfoEXT;
    if (const auto discard = check.chained<Discard>()) {
        const auto count = discard->at(&Discard::discardRectangleCount);
        check.at_most(count,
                      {check.device.properties.discard_rectangle_ext.maxDiscardRectangles, "maxDiscardRectangles"},
                      vuid::VkPipelineDiscardRectangleStateCreateInfoEXT_discardRectangleCount_00582);
        array_is_given(check, *discard, &Discard::pDiscardRectangles, *count, VK_DYNAMIC_STATE_DISCARD_RECTANGLE_EXT,
                       vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_04058);
    }
}

}  // namespace

void check_viewports(const GraphicsCheck& check) {
    using ClipControl = VkPipelineViewportDepthClipControlCreateInfoEXT;
    if (check.own.viewport) {
        check_viewports_and_scissors(check, *check.own.viewport);
    }
    if (const auto control = check.chained<ClipControl>(check.own.viewport)) {
        check.needs_if_true(Feature::depthClipControl, control->at(&ClipControl::negativeOneToOne),
                            vuid::VkPipelineViewportDepthClipControlCreateInfoEXT_negativeOneToOne_06470);
    }
    check_depth_clamp_control(check);
    check_discard_rectangles(check);
}

}  // namespace shadervet
