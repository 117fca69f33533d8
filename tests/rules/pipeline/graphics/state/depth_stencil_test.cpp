#include "support/graphics_state_cases.h"

namespace shadervet::test {
namespace {

const Cases kDepthStencil{kFragmentShader};

Edit bounds(float lowest, float highest, VkBool32 is_enabled = VK_TRUE) {
    return [=](Draft& draft) {
        draft.depth_stencil.depthBoundsTestEnable = is_enabled;
        draft.depth_stencil.minDepthBounds = lowest;
        draft.depth_stencil.maxDepthBounds = highest;
    };
}

TEST(DepthStencil, Bounds) {
    kDepthStencil.feature(Feature::depthBounds,
                          error(vuid::VkPipelineDepthStencilStateCreateInfo_depthBoundsTestEnable_00598), bounds(0, 1),
                          {VK_DYNAMIC_STATE_DEPTH_BOUNDS_TEST_ENABLE});
    kDepthStencil.on(kDepthStencil.setup.without(Extension::EXT_depth_range_unrestricted))
        .pair(error(vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_02510, "maxDepthBounds"), bounds(0, 1),
              bounds(0, 2), {VK_DYNAMIC_STATE_DEPTH_BOUNDS, VK_DYNAMIC_STATE_DEPTH_BOUNDS_TEST_ENABLE});
    kDepthStencil.pair(error(vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_10913), bounds(-1, 2), bounds(1, 0),
                       {VK_DYNAMIC_STATE_DEPTH_BOUNDS});
    TestDevice device;
    EXPECT_THAT(check_edited(device, bounds(1, 0, VK_FALSE)), IsSilent());
    EXPECT_THAT(check_edited(device, bounds(1, 0, VK_FALSE), {VK_DYNAMIC_STATE_DEPTH_BOUNDS_TEST_ENABLE}),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_10913));
    EXPECT_THAT(check_edited(device,
                             [](Draft& draft) {
                                 bounds(1, 0)(draft);
                                 draft.rendering.depthAttachmentFormat = draft.rendering.stencilAttachmentFormat =
                                     VK_FORMAT_UNDEFINED;
                             }),
                IsSilent());
}

TEST(DepthStencil, PortableStencilReferences) {
    const Cases cases = kDepthStencil.on(
        kDepthStencil.setup.with(Extension::KHR_portability_subset).without(Feature::separateStencilMaskRef));
    const auto set = [](Draft& draft, VkCullModeFlagBits culled) {
        draft.rasterization.cullMode = culled;
        draft.depth_stencil.stencilTestEnable = VK_TRUE;
        draft.depth_stencil.back.reference = 1;
    };
    cases.bound(error(vuid::VkPipelineDepthStencilStateCreateInfo_separateStencilMaskRef_04453, "back.reference"),
                VK_CULL_MODE_BACK_BIT, VK_CULL_MODE_NONE, set,
                {VK_DYNAMIC_STATE_CULL_MODE, VK_DYNAMIC_STATE_STENCIL_TEST_ENABLE, VK_DYNAMIC_STATE_STENCIL_REFERENCE});
    TestDevice device(cases.setup);
    EXPECT_THAT(check_linked(device, [&](Draft& draft) { set(draft, VK_CULL_MODE_NONE); }),
                ReportsOnly(vuid::VkPipelineDepthStencilStateCreateInfo_separateStencilMaskRef_04453));
}

void shade(Draft& draft, bool has_early_tests, const std::string& value = "1") {
    draft.set_glsl(VK_SHADER_STAGE_FRAGMENT_BIT,
                   format_text("#extension GL_EXT_shader_tile_image : require\n{}"
                               "layout(location = 0) out vec4 color; void main() {{ color = vec4({}); }}",
                               has_early_tests ? "layout(early_fragment_tests) in;" : "", value));
}

void order_accesses(Draft& draft, VkPipelineDepthStencilStateCreateFlags flags) {
    use_render_pass(
        draft,
        render_pass(draft.device,
                    {.depth_stencil = {VK_FORMAT_D24_UNORM_S8_UINT},
                     .subpass_flags = VK_SUBPASS_DESCRIPTION_RASTERIZATION_ORDER_ATTACHMENT_DEPTH_ACCESS_BIT_EXT |
                                      VK_SUBPASS_DESCRIPTION_RASTERIZATION_ORDER_ATTACHMENT_STENCIL_ACCESS_BIT_EXT}));
    draft.depth_stencil.flags = flags;
}

TEST(DepthStencil, RasterizationOrderAccess) {
    constexpr auto kDepth = VK_PIPELINE_DEPTH_STENCIL_STATE_CREATE_RASTERIZATION_ORDER_ATTACHMENT_DEPTH_ACCESS_BIT_EXT;
    constexpr auto kStencil =
        VK_PIPELINE_DEPTH_STENCIL_STATE_CREATE_RASTERIZATION_ORDER_ATTACHMENT_STENCIL_ACCESS_BIT_EXT;
    kDepthStencil.feature(
        Feature::rasterizationOrderDepthAttachmentAccess,
        error(vuid::VkPipelineDepthStencilStateCreateInfo_rasterizationOrderDepthAttachmentAccess_06463),
        [](Draft& draft) { order_accesses(draft, kDepth); });
    kDepthStencil.feature(
        Feature::rasterizationOrderStencilAttachmentAccess,
        error(vuid::VkPipelineDepthStencilStateCreateInfo_rasterizationOrderStencilAttachmentAccess_06464),
        [](Draft& draft) { order_accesses(draft, kStencil); });
    kDepthStencil.bound(error(vuid::VkGraphicsPipelineCreateInfo_flags_06591, "flags"), false, true,
                        [](Draft& draft, auto value) {
                            order_accesses(draft, kStencil);
                            shade(draft, value);
                        });
}

TEST(DepthStencil, TileImageReadsAfterEarlyTests) {
    kDepthStencil.bound(error(vuid::VkGraphicsPipelineCreateInfo_pStages_08711, "depthWriteEnable"), false, true,
                        [](Draft& draft, auto value) {
                            shade(draft, value, "depthAttachmentReadEXT()");
                            draft.depth_stencil.depthWriteEnable = VK_TRUE;
                        },
                        {VK_DYNAMIC_STATE_DEPTH_WRITE_ENABLE});
    kDepthStencil.bound(error(vuid::VkGraphicsPipelineCreateInfo_pStages_08712, "back.writeMask"), 0U, 1U,
                        [](Draft& draft, auto value) {
                            shade(draft, true, "stencilAttachmentReadEXT()");
                            draft.depth_stencil.depthWriteEnable = VK_TRUE;
                            draft.depth_stencil.back.writeMask = value;
                        },
                        {VK_DYNAMIC_STATE_STENCIL_WRITE_MASK});
}

}  // namespace
}  // namespace shadervet::test
