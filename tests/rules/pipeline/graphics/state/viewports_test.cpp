#include "support/graphics_state_cases.h"

namespace shadervet::test {
namespace {

const Cases kViewports{kPreRasterization};

TEST(Viewports, Counts) {
    TestDevice device;
    const auto counts = [](uint32_t viewports, uint32_t scissors) -> Edit {
        return [=](Draft& draft) {
            draft.set_viewport_count(17);
            draft.viewport_state.viewportCount = viewports;
            draft.viewport_state.scissorCount = scissors;
        };
    };
    EXPECT_THAT(check_edited(device, counts(16, 16)), IsSilent());
    EXPECT_THAT(check_edited(device, counts(UINT32_MAX, 17)),
                Reports({error(vuid::VkPipelineViewportStateCreateInfo_viewportCount_01218),
                         error(vuid::VkPipelineViewportStateCreateInfo_scissorCount_01219)}));
    EXPECT_THAT(check_edited(device, counts(2, 1)),
                ReportsOnly(vuid::VkPipelineViewportStateCreateInfo_scissorCount_04134));
    kViewports.pair(error(vuid::VkPipelineViewportStateCreateInfo_viewportCount_04135), counts(1, 1), counts(0, 1),
                    {VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT});
    kViewports.pair(error(vuid::VkPipelineViewportStateCreateInfo_scissorCount_04136), counts(1, 1), counts(1, 0),
                    {VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT});
    EXPECT_THAT(check_edited(device, counts(1, 1), {VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT}),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_03379));
    EXPECT_THAT(check_edited(device, counts(1, 1), {VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT}),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_03380));
    EXPECT_THAT(check_edited(kViewports.setup.without(Feature::multiViewport), counts(2, 2)),
                Reports({error(vuid::VkPipelineViewportStateCreateInfo_viewportCount_01216),
                         error(vuid::VkPipelineViewportStateCreateInfo_scissorCount_01217)}));
}

TEST(Viewports, StaticArraysAreGiven) {
    kViewports.pair(
        error(vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_04130, "pViewports"), [](Draft&) {},
        [](Draft& draft) { draft.viewport_state.pViewports = nullptr; }, {VK_DYNAMIC_STATE_VIEWPORT});
    kViewports.pair(
        error(vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_04131, "pScissors"), [](Draft&) {},
        [](Draft& draft) { draft.viewport_state.pScissors = nullptr; }, {VK_DYNAMIC_STATE_SCISSOR});
}

TEST(Viewports, Values) {
    struct Row {
        MessageId rule;
        VkViewport good;
        VkViewport bad;
    };
    const std::vector<Row> rows = {
        {vuid::VkViewport_width_01770, {0, 0, 0.5, 0}, {0, 0, 0, 1}},
        {vuid::VkViewport_width_01770, {0, 0, 1, 1}, {0, 0, NAN, 1}},
        {vuid::VkViewport_width_01771, {0, 0, 16384, 1}, {0, 0, 16385, 1}},
        {vuid::VkViewport_height_01773, {0, 0, 1, -16384}, {0, 0, 1, -16385}},
        {vuid::VkViewport_height_01773, {0, 0, 1, 16384}, {0, 0, 1, INFINITY}},
        {vuid::VkViewport_x_01774, {-32768, 0, 1, 1}, {-32769, 0, 1, 1}},
        {vuid::VkViewport_x_01232, {32766, 0, 1, 1}, {32767, 0, 1, 1}},
        {vuid::VkViewport_x_01232, {0, 0, 1, 1}, {40000, 0, 1, 1}},
        {vuid::VkViewport_y_01775, {0, -32768, 1, 1}, {0, -32769, 1, 1}},
        {vuid::VkViewport_y_01776, {0, 32767, 1, -1}, {0, 32768, 1, -1}},
        {vuid::VkViewport_y_01777, {0, -32767, 1, -1}, {0, -32768, 1, -1}},
        {vuid::VkViewport_y_01233, {0, 32766, 1, 1}, {0, 32767, 1, 1}},
        {vuid::VkViewport_minDepth_01234, {0, 0, 1, 1, 1, 0}, {0, 0, 1, 1, -0.5, 0}},
        {vuid::VkViewport_maxDepth_01235, {0, 0, 1, 1, 0, 1}, {0, 0, 1, 1, 0, 1.5}},
    };
    const Cases restricted = kViewports.on(kViewports.setup.without(Extension::EXT_depth_range_unrestricted));
    for (const Row& row : rows) {
        restricted.bound(error(row.rule), row.good, row.bad, [](Draft& draft, auto value) { draft.viewport = value; },
                         {VK_DYNAMIC_STATE_VIEWPORT});
    }
    EXPECT_THAT(check_edited(kViewports.setup, [](Draft& draft) { draft.viewport = {0, 0, 1, 1, -2, 2}; }), IsSilent());
    EXPECT_THAT(check_edited(kViewports.setup,
                             [](Draft& draft) {
                                 draft.viewport.width = 0;
                                 draft.rasterization.rasterizerDiscardEnable = VK_TRUE;
                                 draft.remove_stage(VK_SHADER_STAGE_FRAGMENT_BIT);
                             }),
                IsSilent());
}

TEST(Viewports, NegativeHeightNeedsMaintenance1) {
    const DeviceSetup old = DeviceSetup::bare(VK_API_VERSION_1_0).with_properties([](DeviceProperties& properties) {
        properties.core.apiVersion = VK_API_VERSION_1_0;
    });
    const Edit flip = [](Draft& draft) {
        const VkSubpassDescription subpass{};
        const VkRenderPassCreateInfo pass{
            .sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO, .subpassCount = 1, .pSubpasses = &subpass};
        use_render_pass(draft,
                        draft.device.own(draft.device.vk.CreateRenderPass, draft.device.vk.DestroyRenderPass, pass));
        draft.remove_stage(VK_SHADER_STAGE_FRAGMENT_BIT);
        draft.viewport.height = -1;
    };
    EXPECT_THAT(check_edited(old, flip), ReportsOnly(vuid::VkViewport_apiVersion_07917, "height"));
    EXPECT_THAT(check_edited(old.with(Extension::KHR_maintenance1), flip), IsSilent());
    EXPECT_THAT(check_edited(old.with(Extension::AMD_negative_viewport_height), flip), IsSilent());
}

TEST(Viewports, Scissors) {
    const auto set = [](Draft& draft, auto value) { draft.scissor = value; };
    const VkRect2D largest{{1, 1}, {INT32_MAX - 1, INT32_MAX - 1}};
    kViewports.bound(error(vuid::VkPipelineViewportStateCreateInfo_x_02821, "offset"), largest,
                     VkRect2D{{0, -1}, {1, 1}}, set, {VK_DYNAMIC_STATE_SCISSOR});
    kViewports.bound(error(vuid::VkPipelineViewportStateCreateInfo_offset_02822), largest,
                     VkRect2D{{1, 0}, {INT32_MAX, 1}}, set, {VK_DYNAMIC_STATE_SCISSOR});
    kViewports.bound(error(vuid::VkPipelineViewportStateCreateInfo_offset_02823), largest,
                     VkRect2D{{0, 1}, {1, UINT32_MAX}}, set, {VK_DYNAMIC_STATE_SCISSOR});
}

TEST(Viewports, DepthClipAndClampControl) {
    kViewports.feature(
        Feature::depthClipControl, error(vuid::VkPipelineViewportDepthClipControlCreateInfoEXT_negativeOneToOne_06470),
        [](Draft& draft) {
            draft.add<VkPipelineViewportDepthClipControlCreateInfoEXT>(draft.viewport_state).negativeOneToOne = VK_TRUE;
        },
        {VK_DYNAMIC_STATE_DEPTH_CLIP_NEGATIVE_ONE_TO_ONE_EXT});

    using Range = std::optional<VkDepthClampRangeEXT>;
    const auto set = [](Draft& draft, Range range) {
        auto& control = draft.add<VkPipelineViewportDepthClampControlCreateInfoEXT>(draft.viewport_state);
        control.depthClampMode = VK_DEPTH_CLAMP_MODE_USER_DEFINED_RANGE_EXT;
        control.pDepthClampRange = range ? draft.keep<VkDepthClampRangeEXT>({*range}) : nullptr;
    };
    const Cases restricted = kViewports.on(kViewports.setup.without(Extension::EXT_depth_range_unrestricted));
    const Range whole({0, 1});
    restricted.bound(error(vuid::VkPipelineViewportDepthClampControlCreateInfoEXT_pDepthClampRange_09646), whole,
                     Range(), set, {VK_DYNAMIC_STATE_DEPTH_CLAMP_RANGE_EXT});
    restricted.bound(error(vuid::VkDepthClampRangeEXT_pDepthClampRange_09648), whole, Range({-1, 1}), set,
                     {VK_DYNAMIC_STATE_DEPTH_CLAMP_RANGE_EXT});
    restricted.bound(error(vuid::VkDepthClampRangeEXT_pDepthClampRange_09649), whole, Range({0, 2}), set,
                     {VK_DYNAMIC_STATE_DEPTH_CLAMP_RANGE_EXT});
    kViewports.bound(error(vuid::VkDepthClampRangeEXT_pDepthClampRange_00999), Range({-1, 2}), Range({1, 0}), set,
                     {VK_DYNAMIC_STATE_DEPTH_CLAMP_RANGE_EXT});
}

TEST(Viewports, DiscardRectangles) {
    const auto set = [](Draft& draft, uint32_t count, bool has_array) {
        auto& state = draft.add<VkPipelineDiscardRectangleStateCreateInfoEXT>(draft.info);
        state.discardRectangleCount = count;
        state.pDiscardRectangles = has_array ? draft.keep(std::vector<VkRect2D>(count)) : nullptr;
    };
    const Cases cases = kViewports.on(kViewports.setup.with_properties(
        [](DeviceProperties& properties) { properties.discard_rectangle_ext.maxDiscardRectangles = 4; }));
    cases.bound(error(vuid::VkPipelineDiscardRectangleStateCreateInfoEXT_discardRectangleCount_00582), 4U, 5U,
                [&](Draft& draft, uint32_t count) { set(draft, count, true); });
    cases.bound(error(vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_04058), 0U, 1U,
                [&](Draft& draft, uint32_t count) { set(draft, count, false); },
                {VK_DYNAMIC_STATE_DISCARD_RECTANGLE_EXT});
}

}  // namespace
}  // namespace shadervet::test
