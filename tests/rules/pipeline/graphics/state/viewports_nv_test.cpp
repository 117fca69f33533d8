#include "support/graphics_state_cases.h"

namespace shadervet::test {
namespace {

const Cases kNvViewports{kPreRasterization, DeviceSetup::everything().with_properties([](DeviceProperties& properties) {
                             properties.shading_rate_image_nv = {.shadingRatePaletteSize = 4,
                                                                 .shadingRateMaxCoarseSamples = 16};
                         })};
const Cases kOneViewport = kNvViewports.on(kNvViewports.setup.without(Feature::multiViewport));

using Rate = VkShadingRatePaletteEntryNV;
constexpr Rate kTwoByOne = VK_SHADING_RATE_PALETTE_ENTRY_1_INVOCATION_PER_2X1_PIXELS_NV;

auto& scale(Draft& draft, uint32_t count) {
    auto& state = draft.add<VkPipelineViewportWScalingStateCreateInfoNV>(draft.viewport_state);
    state.viewportWScalingEnable = VK_TRUE;
    state.viewportCount = count;
    state.pViewportWScalings = draft.keep(std::vector<VkViewportWScalingNV>(count));
    return state;
}

TEST(NvViewports, WScalingAndSwizzles) {
    kNvViewports.bound(error(vuid::VkPipelineViewportStateCreateInfo_viewportWScalingEnable_01726), 2U, 1U,
                       [](Draft& draft, auto value) {
                           draft.set_viewport_count(2);
                           scale(draft, value);
                       },
                       {VK_DYNAMIC_STATE_VIEWPORT_W_SCALING_ENABLE_NV});
    kNvViewports.pair(
        error(vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_01715), [](Draft& draft) { scale(draft, 1); },
        [](Draft& draft) { scale(draft, 1).pViewportWScalings = nullptr; }, {VK_DYNAMIC_STATE_VIEWPORT_W_SCALING_NV});
    kNvViewports.bound(error(vuid::VkPipelineViewportSwizzleStateCreateInfoNV_viewportCount_01215), 2U, 1U,
                       [](Draft& draft, auto value) {
                           draft.set_viewport_count(2);
                           auto& state = draft.add<VkPipelineViewportSwizzleStateCreateInfoNV>(draft.viewport_state);
                           state.viewportCount = value;
                           state.pViewportSwizzles = draft.keep(std::vector<VkViewportSwizzleNV>(value));
                       },
                       {VK_DYNAMIC_STATE_VIEWPORT_SWIZZLE_NV});
}

auto& exclude(Draft& draft, uint32_t count) {
    auto& state = draft.add<VkPipelineViewportExclusiveScissorStateCreateInfoNV>(draft.viewport_state);
    state.exclusiveScissorCount = count;
    state.pExclusiveScissors = draft.keep(std::vector<VkRect2D>(count));
    return state;
}

TEST(NvViewports, ExclusiveScissors) {
    kOneViewport.bound(error(vuid::VkPipelineViewportExclusiveScissorStateCreateInfoNV_exclusiveScissorCount_02027), 1U,
                       2U, exclude);
    kNvViewports.bound(error(vuid::VkPipelineViewportExclusiveScissorStateCreateInfoNV_exclusiveScissorCount_02028),
                       16U, 17U, exclude);
    kNvViewports.bound(error(vuid::VkPipelineViewportExclusiveScissorStateCreateInfoNV_exclusiveScissorCount_02029), 0U,
                       1U, [](Draft& draft, auto value) {
                           draft.set_viewport_count(2);
                           exclude(draft, value);
                       });
    kNvViewports.bound(error(vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_04056), 0U, 1U,
                       [](Draft& draft, auto value) { exclude(draft, value).pExclusiveScissors = nullptr; },
                       {VK_DYNAMIC_STATE_EXCLUSIVE_SCISSOR_NV});
}

auto& paint(Draft& draft, uint32_t count, uint32_t entries = 1, Rate rate = kTwoByOne) {
    auto& state = draft.add<VkPipelineViewportShadingRateImageStateCreateInfoNV>(draft.viewport_state);
    state.shadingRateImageEnable = VK_TRUE;
    state.viewportCount = count;
    state.pShadingRatePalettes =
        draft.keep(std::vector(count, VkShadingRatePaletteNV{entries, draft.keep(std::vector(8, rate))}));
    return state;
}

TEST(NvViewports, ShadingRatePalettes) {
    const States dynamic = {VK_DYNAMIC_STATE_VIEWPORT_SHADING_RATE_PALETTE_NV};
    const auto set_count = [](Draft& draft, auto value) { paint(draft, value); };
    kOneViewport.bound(error(vuid::VkPipelineViewportShadingRateImageStateCreateInfoNV_viewportCount_02054), 1U, 2U,
                       set_count);
    kNvViewports.bound(error(vuid::VkPipelineViewportShadingRateImageStateCreateInfoNV_viewportCount_02055), 16U, 17U,
                       set_count);
    kNvViewports.bound(error(vuid::VkPipelineViewportShadingRateImageStateCreateInfoNV_shadingRateImageEnable_02056),
                       1U, 0U, set_count, {VK_DYNAMIC_STATE_SHADING_RATE_IMAGE_ENABLE_NV});
    kNvViewports.pair(
        error(vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_04057), [](Draft& draft) { paint(draft, 1); },
        [](Draft& draft) { paint(draft, 1).pShadingRatePalettes = nullptr; }, dynamic);
    for (const uint32_t entries : {0, 5}) {
        kNvViewports.bound(
            error(vuid::VkShadingRatePaletteNV_shadingRatePaletteEntryCount_02071), 4U, entries,
            [](Draft& draft, auto value) { paint(draft, 1, value); }, dynamic);
    }
    kNvViewports.bound(
        error(vuid::VkShadingRatePaletteNV_pShadingRatePaletteEntries_parameter), kTwoByOne,
        VK_SHADING_RATE_PALETTE_ENTRY_MAX_ENUM_NV, [](Draft& draft, auto value) { paint(draft, 1, 1, value); },
        dynamic);
}

struct Order {
    std::vector<VkCoarseSampleLocationNV> locations = {{0, 0, 0}, {1, 0, 0}};
    uint32_t samples = 1;
    Rate rate = kTwoByOne;
    uint32_t copies = 1;
    VkCoarseSampleOrderTypeNV type = VK_COARSE_SAMPLE_ORDER_TYPE_CUSTOM_NV;
};

TEST(NvViewports, CoarseSampleOrders) {
    const std::vector<std::pair<MessageId, Order>> rows = {
        {vuid::VkPipelineViewportCoarseSampleOrderStateCreateInfoNV_sampleOrderType_02072,
         {.type = VK_COARSE_SAMPLE_ORDER_TYPE_DEFAULT_NV}},
        {vuid::VkPipelineViewportCoarseSampleOrderStateCreateInfoNV_pCustomSampleOrders_02234, {.copies = 2}},
        {vuid::VkCoarseSampleOrderCustomNV_shadingRate_02073,
         {.rate = VK_SHADING_RATE_PALETTE_ENTRY_1_INVOCATION_PER_PIXEL_NV}},
        {vuid::VkCoarseSampleOrderCustomNV_sampleCount_02074, {.samples = 3}},
        {vuid::VkCoarseSampleOrderCustomNV_sampleCount_02074, {.samples = 16}},
        {vuid::VkCoarseSampleOrderCustomNV_sampleLocationCount_02075, {.samples = 2}},
        {vuid::VkCoarseSampleOrderCustomNV_sampleLocationCount_02076,
         {std::vector<VkCoarseSampleLocationNV>(32), 2, VK_SHADING_RATE_PALETTE_ENTRY_1_INVOCATION_PER_4X4_PIXELS_NV}},
        {vuid::VkCoarseSampleOrderCustomNV_pSampleLocations_02077, {.locations = {{1, 0, 0}, {1, 0, 0}}}},
        {vuid::VkCoarseSampleLocationNV_pixelX_02078, {.locations = {{0, 0, 0}, {2, 0, 0}}}},
        {vuid::VkCoarseSampleLocationNV_pixelY_02079, {.locations = {{0, 0, 0}, {1, 1, 0}}}},
        {vuid::VkCoarseSampleLocationNV_sample_02080, {.locations = {{0, 0, 0}, {1, 0, 1}}}},
    };
    const auto set = [](Draft& draft, const Order& order) {
        auto& state = draft.add<VkPipelineViewportCoarseSampleOrderStateCreateInfoNV>(draft.viewport_state);
        const VkCoarseSampleOrderCustomNV custom{
            order.rate, order.samples, static_cast<uint32_t>(order.locations.size()), draft.keep(order.locations)};
        state.sampleOrderType = order.type;
        state.customSampleOrderCount = order.copies;
        state.pCustomSampleOrders = draft.keep(std::vector(order.copies, custom));
    };
    for (const auto& [rule, order] : rows) {
        kNvViewports.bound(error(rule), Order(), order, set, {VK_DYNAMIC_STATE_VIEWPORT_COARSE_SAMPLE_ORDER_NV});
    }
}

}  // namespace
}  // namespace shadervet::test
