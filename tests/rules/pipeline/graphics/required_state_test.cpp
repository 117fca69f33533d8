#include "rules/pipeline/graphics/setups.h"
#include "support/graphics.h"

namespace shadervet::test {
namespace {

using Info = VkGraphicsPipelineCreateInfo;
using States = std::vector<VkDynamicState>;

const States kMultisampleStates = {VK_DYNAMIC_STATE_RASTERIZATION_SAMPLES_EXT, VK_DYNAMIC_STATE_SAMPLE_MASK_EXT,
                                   VK_DYNAMIC_STATE_ALPHA_TO_COVERAGE_ENABLE_EXT,
                                   VK_DYNAMIC_STATE_ALPHA_TO_ONE_ENABLE_EXT};
const States kDepthStates = {VK_DYNAMIC_STATE_DEPTH_TEST_ENABLE,   VK_DYNAMIC_STATE_DEPTH_WRITE_ENABLE,
                             VK_DYNAMIC_STATE_DEPTH_COMPARE_OP,    VK_DYNAMIC_STATE_DEPTH_BOUNDS_TEST_ENABLE,
                             VK_DYNAMIC_STATE_STENCIL_TEST_ENABLE, VK_DYNAMIC_STATE_STENCIL_OP,
                             VK_DYNAMIC_STATE_DEPTH_BOUNDS};
const States kBlendStates = {VK_DYNAMIC_STATE_LOGIC_OP_ENABLE_EXT,    VK_DYNAMIC_STATE_LOGIC_OP_EXT,
                             VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT, VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT,
                             VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT,   VK_DYNAMIC_STATE_BLEND_CONSTANTS};

// The pointer may be null only if every one of the states is dynamic.
template <class State>
void expect_required(GraphicsPipeline& pipeline, const State* Info::* member, MessageId rule, const States& states) {
    pipeline.dynamic_states = {};
    EXPECT_THAT(pipeline.check(), IsSilent());
    const State* given = std::exchange(pipeline.info.*member, nullptr);
    for (const VkDynamicState left_static : states) {
        pipeline.dynamic_states = states;
        std::erase(pipeline.dynamic_states, left_static);
        EXPECT_THAT(pipeline.check(), ReportsOnly(rule, "State", "is NULL"));
    }
    pipeline.dynamic_states = states;
    EXPECT_THAT(pipeline.check(), IsSilent());
    pipeline.info.*member = given;
}

TEST(RequiredState, OfACompletePipeline) {
    TestDevice device(with_unrestricted_topology(VK_TRUE));
    GraphicsPipeline pipeline(device);
    pipeline.set_stage(VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT,
                       plain_shader(VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT));
    pipeline.rendering.depthAttachmentFormat = VK_FORMAT_D16_UNORM;
    expect_required(pipeline, &Info::pVertexInputState, vuid::VkGraphicsPipelineCreateInfo_pStages_02097,
                    {VK_DYNAMIC_STATE_VERTEX_INPUT_EXT});
    expect_required(pipeline, &Info::pInputAssemblyState,
                    vuid::VkGraphicsPipelineCreateInfo_dynamicPrimitiveTopologyUnrestricted_09031,
                    {VK_DYNAMIC_STATE_PRIMITIVE_TOPOLOGY, VK_DYNAMIC_STATE_PRIMITIVE_RESTART_ENABLE});
    expect_required(pipeline, &Info::pTessellationState, vuid::VkGraphicsPipelineCreateInfo_pStages_09022,
                    {VK_DYNAMIC_STATE_PATCH_CONTROL_POINTS_EXT});
    expect_required(pipeline, &Info::pViewportState, vuid::VkGraphicsPipelineCreateInfo_rasterizerDiscardEnable_09024,
                    {VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT, VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT});
    expect_required(pipeline, &Info::pRasterizationState, vuid::VkGraphicsPipelineCreateInfo_pRasterizationState_06601,
                    {VK_DYNAMIC_STATE_DEPTH_CLAMP_ENABLE_EXT, VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE,
                     VK_DYNAMIC_STATE_POLYGON_MODE_EXT, VK_DYNAMIC_STATE_CULL_MODE, VK_DYNAMIC_STATE_FRONT_FACE,
                     VK_DYNAMIC_STATE_DEPTH_BIAS_ENABLE, VK_DYNAMIC_STATE_DEPTH_BIAS, VK_DYNAMIC_STATE_LINE_WIDTH});
    expect_required(pipeline, &Info::pMultisampleState, vuid::VkGraphicsPipelineCreateInfo_pMultisampleState_09026,
                    kMultisampleStates);
    expect_required(pipeline, &Info::pDepthStencilState, vuid::VkGraphicsPipelineCreateInfo_renderPass_09033,
                    kDepthStates);
    expect_required(pipeline, &Info::pColorBlendState, vuid::VkGraphicsPipelineCreateInfo_renderPass_09037,
                    kBlendStates);
}

TEST(RequiredState, OfASubpass) {
    TestDevice device;
    GraphicsPipeline pipeline(device);
    use_render_pass(pipeline, render_pass(device, {.depth_stencil = {VK_FORMAT_D16_UNORM}}));
    expect_required(pipeline, &Info::pDepthStencilState, vuid::VkGraphicsPipelineCreateInfo_renderPass_09028,
                    kDepthStates);
    expect_required(pipeline, &Info::pColorBlendState, vuid::VkGraphicsPipelineCreateInfo_renderPass_09030,
                    kBlendStates);
    pipeline.make_library(kFragmentShader);
    expect_required(pipeline, &Info::pMultisampleState, vuid::VkGraphicsPipelineCreateInfo_renderpass_06631,
                    kMultisampleStates);
}

TEST(RequiredState, OfAFragmentShaderLibrary) {
    TestDevice device;
    GraphicsPipeline pipeline(device);
    pipeline.make_library(kFragmentShader);
    pipeline.info.pMultisampleState = nullptr;
    expect_required(pipeline, &Info::pDepthStencilState, vuid::VkGraphicsPipelineCreateInfo_renderPass_09035,
                    kDepthStates);
    pipeline.info.pMultisampleState = &pipeline.multisample;
    for (const char* source :
         {"layout(location = 0) sample in vec4 v; layout(location = 0) out vec4 c; void main() { c = v; }",
          "layout(location = 0) out vec4 c; void main() { c = vec4(gl_SampleID); }"}) {
        pipeline.set_stage(VK_SHADER_STAGE_FRAGMENT_BIT, glsl(VK_SHADER_STAGE_FRAGMENT_BIT, source));
        expect_required(pipeline, &Info::pMultisampleState, vuid::VkGraphicsPipelineCreateInfo_Input_06632,
                        kMultisampleStates);
    }
}

TEST(RequiredState, DynamicStateReplacesAStructOnlyWhereTheDeviceAllows) {
    TestDevice restricted(with_unrestricted_topology(VK_FALSE));
    GraphicsPipeline assembly(restricted);
    assembly.dynamic_states = {VK_DYNAMIC_STATE_PRIMITIVE_TOPOLOGY, VK_DYNAMIC_STATE_PRIMITIVE_RESTART_ENABLE};
    assembly.info.pInputAssemblyState = nullptr;
    EXPECT_THAT(assembly.check(),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_dynamicPrimitiveTopologyUnrestricted_09031));

    TestDevice older(DeviceSetup::everything().without(Extension::EXT_extended_dynamic_state3));
    GraphicsPipeline viewport(older);
    viewport.dynamic_states = {VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT, VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT};
    viewport.info.pViewportState = nullptr;
    EXPECT_THAT(viewport.check(), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_rasterizerDiscardEnable_09024));
}

TEST(RequiredState, DynamicDiscardKeepsTheFragmentState) {
    TestDevice device;
    GraphicsPipeline pipeline(device);
    pipeline.remove_stage(VK_SHADER_STAGE_FRAGMENT_BIT);
    pipeline.color_formats = {};
    pipeline.blend_attachments = {};
    pipeline.rasterization.rasterizerDiscardEnable = VK_TRUE;
    pipeline.info.pMultisampleState = nullptr;
    EXPECT_THAT(pipeline.check(), IsSilent());
    pipeline.dynamic_states = {VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE};
    EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pMultisampleState_09026));
}

TEST(RequiredState, DepthOnlyPipelineNeedsNoFragmentShader) {
    TestDevice device;
    const auto depth_only = [](GraphicsPipeline& pipeline) {
        pipeline.remove_stage(VK_SHADER_STAGE_FRAGMENT_BIT);
        pipeline.color_formats = {};
        pipeline.rendering.depthAttachmentFormat = VK_FORMAT_D16_UNORM;
        pipeline.info.pColorBlendState = nullptr;
    };
    EXPECT_THAT(check_changed(device, depth_only), IsSilent());
    EXPECT_THAT(Link(device, four_libraries(device, depth_only)).check(), IsSilent());
}

TEST(RequiredState, Stages) {
    TestDevice device;
    GraphicsPipeline pipeline(device);
    const auto check_with = [&](uint32_t count) {
        Info info = pipeline.finish();
        info.stageCount = count;
        info.pStages = nullptr;
        return check(device, {info});
    };
    EXPECT_THAT(check_with(0), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_stageCount_09530, "stageCount"));
    EXPECT_THAT(check_with(2), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pStages_06600, "pStages"));
    pipeline.make_library(kPreRasterization);
    EXPECT_THAT(check_with(0), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_flags_06644));
    EXPECT_THAT(check_with(1), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_flags_06640));
    pipeline.library.flags = kVertexInput;
    EXPECT_THAT(check_with(0), IsSilent());
    EXPECT_THAT(check_with(1), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_stageCount_09587));
}

TEST(RequiredState, NamedSubsetWithNoStateAtAllGetsOneMessage) {
    TestDevice device;
    const auto check_without = [&](VkGraphicsPipelineLibraryFlagsEXT emptied,
                                   VkGraphicsPipelineLibraryFlagsEXT others) {
        GraphicsPipeline pipeline(device);
        pipeline.make_library(emptied | others);
        EXPECT_THAT(pipeline.check(), IsSilent());
        Info& info = pipeline.info;
        if (emptied == kVertexInput) {
            info.pVertexInputState = nullptr;
            info.pInputAssemblyState = nullptr;
        } else if (emptied == kPreRasterization) {
            pipeline.stages = {};
            info.pRasterizationState = nullptr;
        } else {
            pipeline.remove_stage(VK_SHADER_STAGE_FRAGMENT_BIT);
            info.pMultisampleState = nullptr;
            info.pDepthStencilState = nullptr;
            info.pColorBlendState = nullptr;
        }
        return pipeline.check();
    };
    EXPECT_THAT(check_without(kVertexInput, kPreRasterization),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_flags_08897));
    EXPECT_THAT(check_without(kVertexInput, 0), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_flags_08898, "flags"));
    EXPECT_THAT(check_without(kPreRasterization, 0), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_flags_08900));
    EXPECT_THAT(check_without(kFragmentShader, kPreRasterization),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_flags_08903));
    EXPECT_THAT(check_without(kFragmentShader, 0), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_flags_08904));
    EXPECT_THAT(check_without(kFragmentOutput, kPreRasterization),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_flags_08906));
    EXPECT_THAT(check_without(kFragmentOutput, 0), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_flags_08907));
}

TEST(RequiredState, Layout) {
    TestDevice device;
    TestDevice other;
    GraphicsPipeline pipeline(device);
    pipeline.info.layout = pipeline_layout(other);
    EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_commonparent, "layout"));
    const VkPipelineLayoutCreateInfo empty = vku::InitStructHelper();
    device.vk.CreatePipelineLayout(device.handle, &empty, nullptr, &pipeline.info.layout);
    EXPECT_THAT(pipeline.check(), IsSilent());
    device.vk.DestroyPipelineLayout(device.handle, pipeline.info.layout, nullptr);
    EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_layout_06602, "layout", "destroyed"));
    pipeline.info.layout = VK_NULL_HANDLE;
    EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_None_07826, "layout"));
    pipeline.make_library(kFragmentShader);
    EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_flags_06642, "layout"));
    pipeline.library.flags = kFragmentOutput;
    pipeline.stages = {};
    EXPECT_THAT(pipeline.check(), IsSilent());
}

TEST(RequiredState, RenderPassOfTheFirstVersion) {
    TestDevice device;
    const OneColorPass description(VK_FORMAT_R8G8B8A8_UNORM);
    VkRenderPass pass = VK_NULL_HANDLE;
    device.vk.CreateRenderPass(device.handle, &description.info, nullptr, &pass);
    GraphicsPipeline pipeline(device);
    use_render_pass(pipeline, pass);
    expect_required(pipeline, &Info::pColorBlendState, vuid::VkGraphicsPipelineCreateInfo_renderPass_09030,
                    kBlendStates);

    device.vk.DestroyRenderPass(device.handle, pass, nullptr);
    EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_renderPass_06603, "", "destroyed"));
    pipeline.make_library(kFragmentOutput);
    EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_flags_06643, "renderPass"));
    pipeline.library.flags = kVertexInput;
    EXPECT_THAT(pipeline.check(), IsSilent());
}

TEST(RequiredState, SubpassExists) {
    for (const uint32_t version : {VK_API_VERSION_1_1, VK_API_VERSION_1_4}) {
        TestDevice device(DeviceSetup::everything(version));
        GraphicsPipeline pipeline(device);
        use_render_pass(pipeline, render_pass(device, {.subpass_count = 2}));
        pipeline.info.subpass = 1;
        EXPECT_THAT(pipeline.check(), IsSilent());
        pipeline.info.subpass = 2;
        EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_renderPass_06046, "subpass"));
    }
}

TEST(RequiredState, NoRenderPassNeedsDynamicRendering) {
    TestDevice device(DeviceSetup::everything().without(Feature::dynamicRendering));
    GraphicsPipeline pipeline(device);
    EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_dynamicRendering_06576));
    use_render_pass(pipeline, render_pass(device));
    EXPECT_THAT(pipeline.check(), IsSilent());
}

}  // namespace
}  // namespace shadervet::test
