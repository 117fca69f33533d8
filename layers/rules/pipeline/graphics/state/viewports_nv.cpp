// NVIDIA's additions to the viewport state.
#include <bit>

#include "rules/common/implicit.h"
#include "rules/pipeline/graphics/state/helpers.h"
#include "rules/pipeline/graphics/state/topics.h"

namespace shadervet {
namespace {

using Order = VkCoarseSampleOrderCustomNV;
using SampleLocation = VkCoarseSampleLocationNV;

void covers_every_viewport(const GraphicsCheck& check, const Located<uint32_t>& count, MessageId rule) {
    const uint32_t viewports = (*check.own.viewport)->viewportCount;
    if (*count < viewports && viewports <= check.device.limits().maxViewports &&
        check.is_static(VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT)) {
        check.findings.error(rule, count, "is {}, but pViewportState->viewportCount is {}.", *count, viewports);
    }
}

void check_w_scaling(const GraphicsCheck& check) {
    using Scaling = VkPipelineViewportWScalingStateCreateInfoNV;
    const auto scaling = check.chained<Scaling>(check.own.viewport);
    if (scaling && (*scaling)->viewportWScalingEnable &&
        check.is_static(VK_DYNAMIC_STATE_VIEWPORT_W_SCALING_ENABLE_NV)) {
        covers_every_viewport(check, scaling->at(&Scaling::viewportCount),
                              vuid::VkPipelineViewportStateCreateInfo_viewportWScalingEnable_01726);
        array_is_given(check, *scaling, &Scaling::pViewportWScalings, (*scaling)->viewportCount,
                       VK_DYNAMIC_STATE_VIEWPORT_W_SCALING_NV, vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_01715);
    }
}

void check_exclusive_scissors(const GraphicsCheck& check) {
    using Scissors = VkPipelineViewportExclusiveScissorStateCreateInfoNV;
    const auto scissors = check.chained<Scissors>(check.own.viewport);
    if (!scissors || (*scissors)->exclusiveScissorCount == 0) {
        return;
    }
    const auto count = scissors->at(&Scissors::exclusiveScissorCount);
    fits_viewport_limits(check, count,
                         vuid::VkPipelineViewportExclusiveScissorStateCreateInfoNV_exclusiveScissorCount_02027,
                         vuid::VkPipelineViewportExclusiveScissorStateCreateInfoNV_exclusiveScissorCount_02028);
    covers_every_viewport(check, count,
                          vuid::VkPipelineViewportExclusiveScissorStateCreateInfoNV_exclusiveScissorCount_02029);
    array_is_given(check, *scissors, &Scissors::pExclusiveScissors, *count, VK_DYNAMIC_STATE_EXCLUSIVE_SCISSOR_NV,
                   vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_04056);
}

void check_palette(const GraphicsCheck& check, const Located<VkShadingRatePaletteNV>& palette) {
    constexpr MessageId kRule = vuid::VkShadingRatePaletteNV_shadingRatePaletteEntryCount_02071;
    const auto count = palette.at(&VkShadingRatePaletteNV::shadingRatePaletteEntryCount);
    const uint32_t limit = check.device.properties.shading_rate_image_nv.shadingRatePaletteSize;
    if (*count == 0) {
        check.findings.error(kRule, count, "is 0, but a palette needs an entry.");
    } else if (check.at_most(count, {limit, "shadingRatePaletteSize"}, kRule)) {
        check_implicit(palette, check.context, check.findings);
    }
}

void check_shading_rate_image(const GraphicsCheck& check) {
    using Image = VkPipelineViewportShadingRateImageStateCreateInfoNV;
    const auto image = check.chained<Image>(check.own.viewport);
    if (!image) {
        return;
    }
    const auto count = image->at(&Image::viewportCount);
    if ((*image)->shadingRateImageEnable && check.is_static(VK_DYNAMIC_STATE_SHADING_RATE_IMAGE_ENABLE_NV)) {
        covers_every_viewport(check, count,
                              vuid::VkPipelineViewportShadingRateImageStateCreateInfoNV_shadingRateImageEnable_02056);
    }
    if (fits_viewport_limits(check, count,
                             vuid::VkPipelineViewportShadingRateImageStateCreateInfoNV_viewportCount_02054,
                             vuid::VkPipelineViewportShadingRateImageStateCreateInfoNV_viewportCount_02055) &&
        array_is_given(check, *image, &Image::pShadingRatePalettes, *count,
                       VK_DYNAMIC_STATE_VIEWPORT_SHADING_RATE_PALETTE_NV,
                       vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_04057)) {
        for (const auto palette : image->each(&Image::pShadingRatePalettes)) {
            check_palette(check, palette);
        }
    }
}

// Returns the fragment size in pixels, or nothing for a rate whose fragments cover at most one pixel.
std::optional<VkExtent2D> coarse_fragment_size(VkShadingRatePaletteEntryNV rate) {
    switch (rate) {
        case VK_SHADING_RATE_PALETTE_ENTRY_1_INVOCATION_PER_2X1_PIXELS_NV: return VkExtent2D{2, 1};
        case VK_SHADING_RATE_PALETTE_ENTRY_1_INVOCATION_PER_1X2_PIXELS_NV: return VkExtent2D{1, 2};
        case VK_SHADING_RATE_PALETTE_ENTRY_1_INVOCATION_PER_2X2_PIXELS_NV: return VkExtent2D{2, 2};
        case VK_SHADING_RATE_PALETTE_ENTRY_1_INVOCATION_PER_4X2_PIXELS_NV: return VkExtent2D{4, 2};
        case VK_SHADING_RATE_PALETTE_ENTRY_1_INVOCATION_PER_2X4_PIXELS_NV: return VkExtent2D{2, 4};
        case VK_SHADING_RATE_PALETTE_ENTRY_1_INVOCATION_PER_4X4_PIXELS_NV: return VkExtent2D{4, 4};
        default: return std::nullopt;
    }
}

// The caller has checked the count, so every sample is listed if the elements are in range and distinct.
void order_has_each_sample_once(const GraphicsCheck& check, const Located<Order>& order, VkExtent2D size) {
    const auto locations = order.each(&Order::pSampleLocations);
    for (const auto location : locations) {
        const size_t mark = check.findings.size();
        check.below(location.at(&SampleLocation::pixelX), {size.width, "the fragment's width"},
                    vuid::VkCoarseSampleLocationNV_pixelX_02078);
        check.below(location.at(&SampleLocation::pixelY), {size.height, "the fragment's height"},
                    vuid::VkCoarseSampleLocationNV_pixelY_02079);
        check.below(location.at(&SampleLocation::sample), {order->sampleCount, "sampleCount"},
                    vuid::VkCoarseSampleLocationNV_sample_02080);
        if (check.findings.size() != mark) {
            return;
        }
    }
    const std::vector<Repeat> repeats = find_repeats(locations, [&](const SampleLocation& location) {
        return (location.sample * size.height + location.pixelY) * size.width + location.pixelX;
    });
    if (!repeats.empty()) {
        const auto location = locations[repeats.front().index];
        check.findings.error(vuid::VkCoarseSampleOrderCustomNV_pSampleLocations_02077, location,
                             "is sample {} of pixel ({}, {}), and so is pSampleLocations[{}].", location->sample,
                             location->pixelX, location->pixelY, repeats.front().first);
    }
}

void check_custom_order(const GraphicsCheck& check, const Located<Order>& order) {
    const std::optional<VkExtent2D> size = coarse_fragment_size(order->shadingRate);
    if (!size) {
        check.findings.error(vuid::VkCoarseSampleOrderCustomNV_shadingRate_02073, order.at(&Order::shadingRate),
                             "is {}, whose fragments have no more than one pixel.", order->shadingRate);
    }
    const VkSampleCountFlags supported = check.device.limits().framebufferNoAttachmentsSampleCounts;
    const bool has_samples = std::has_single_bit(order->sampleCount) && (order->sampleCount & supported) != 0;
    if (!has_samples) {
        check.findings.error(vuid::VkCoarseSampleOrderCustomNV_sampleCount_02074, order.at(&Order::sampleCount),
                             "is {}, but framebufferNoAttachmentsSampleCounts is {}.", order->sampleCount,
                             flags_text(EnumId::VkSampleCountFlagBits, supported));
    }
    if (!size || !has_samples) {
        return;
    }
    const auto count = order.at(&Order::sampleLocationCount);
    const uint32_t limit = check.device.properties.shading_rate_image_nv.shadingRateMaxCoarseSamples;
    if (const uint64_t needed = uint64_t{order->sampleCount} * size->width * size->height; *count != needed) {
        check.findings.error(vuid::VkCoarseSampleOrderCustomNV_sampleLocationCount_02075, count,
                             "is {}, but {} x {} pixels with sampleCount {} have {} samples.", *count, size->width,
                             size->height, order->sampleCount, needed);
    } else if (check.at_most(count, {limit, "shadingRateMaxCoarseSamples"},
                             vuid::VkCoarseSampleOrderCustomNV_sampleLocationCount_02076)) {
        order_has_each_sample_once(check, order, *size);
    }
}

void check_coarse_sample_orders(const GraphicsCheck& check) {
    using Orders = VkPipelineViewportCoarseSampleOrderStateCreateInfoNV;
    const auto state = check.chained<Orders>(check.own.viewport);
    if (!state || (*state)->customSampleOrderCount == 0 ||
        check.findings.is_unusable(state->at(&Orders::sampleOrderType))) {
        return;
    }
    if ((*state)->sampleOrderType != VK_COARSE_SAMPLE_ORDER_TYPE_CUSTOM_NV) {
        check.findings.error(vuid::VkPipelineViewportCoarseSampleOrderStateCreateInfoNV_sampleOrderType_02072,
                             state->at(&Orders::customSampleOrderCount), "is {}, but sampleOrderType is {}.",
                             (*state)->customSampleOrderCount, (*state)->sampleOrderType);
        return;
    }
    const auto orders = state->each(&Orders::pCustomSampleOrders);
    for (const auto order : orders) {
        check_custom_order(check, order);
    }
    const auto key = [](const Order& order) {
        return uint64_t{order.sampleCount} << 32 | static_cast<uint32_t>(order.shadingRate);
    };
    for (const Repeat& repeat : find_repeats(orders, key)) {
        const auto order = orders[repeat.index];
        check.findings.error(vuid::VkPipelineViewportCoarseSampleOrderStateCreateInfoNV_pCustomSampleOrders_02234,
                             order, "is for {} with sampleCount {}, and so is pCustomSampleOrders[{}].",
                             order->shadingRate, order->sampleCount, repeat.first);
    }
}

}  // namespace

void check_nv_viewport_state(const GraphicsCheck& check) {
    using Swizzles = VkPipelineViewportSwizzleStateCreateInfoNV;
    if (const auto swizzles = check.chained<Swizzles>(check.own.viewport)) {
        covers_every_viewport(check, swizzles->at(&Swizzles::viewportCount),
                              vuid::VkPipelineViewportSwizzleStateCreateInfoNV_viewportCount_01215);
    }
    check_w_scaling(check);
    check_exclusive_scissors(check);
    check_shading_rate_image(check);
    check_coarse_sample_orders(check);
}

}  // namespace shadervet
