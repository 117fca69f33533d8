// Each pointer that the specification ignores leads to memory that faults when it is read.
#include "support/graphics.h"

namespace shadervet::test {
namespace {

using Info = VkGraphicsPipelineCreateInfo;

// Changes the finished create info, whose array pointers finish() would set again.
Messages check_finished(GraphicsPipeline& pipeline, const std::function<void(Info&)>& change) {
    Info info = pipeline.finish();
    change(info);
    return check(pipeline.device, {info});
}

void spoil_all_but(VkGraphicsPipelineLibraryFlagsEXT subsets, Info& info) {
    make_unreadable(info.pTessellationState);
    if ((subsets & kVertexInput) == 0) {
        make_unreadable(info.pVertexInputState);
        make_unreadable(info.pInputAssemblyState);
    }
    if ((subsets & kPreRasterization) == 0) {
        make_unreadable(info.pViewportState);
        make_unreadable(info.pRasterizationState);
    }
    if ((subsets & kFragmentShader) == 0) {
        make_unreadable(info.pDepthStencilState);
    }
    if ((subsets & kFragmentOutput) == 0) {
        make_unreadable(info.pColorBlendState);
    }
    if ((subsets & (kPreRasterization | kFragmentShader)) == 0) {
        make_unreadable(info.pStages);
    }
    if ((subsets & (kFragmentShader | kFragmentOutput)) == 0) {
        make_unreadable(info.pMultisampleState);
    }
}

TEST(IgnoredPointers, LibraryReadsOnlyItsSubsets) {
    TestDevice device;
    for (VkGraphicsPipelineLibraryFlagsEXT subsets = 1; subsets < 15; ++subsets) {
        GraphicsPipeline pipeline(device);
        pipeline.make_library(subsets);
        const auto spoil = [&](Info& info) {
            spoil_all_but(subsets, info);
            if ((subsets & kFragmentOutput) == 0) {
                make_unreadable(pipeline.rendering.pColorAttachmentFormats);
            }
        };
        EXPECT_THAT(check_finished(pipeline, spoil), IsSilent()) << subsets;
    }
}

TEST(IgnoredPointers, LinkReadsNoState) {
    TestDevice device;
    Link link(device, four_libraries(device));
    spoil_all_but(0, link.info);
    EXPECT_THAT(link.check(), IsSilent());
}

TEST(IgnoredPointers, RasterizerDiscardRemovesViewportAndFragmentState) {
    TestDevice device;
    GraphicsPipeline pipeline(device);
    pipeline.rasterization.rasterizerDiscardEnable = VK_TRUE;
    pipeline.rendering.depthAttachmentFormat = VK_FORMAT_D16_UNORM;
    const auto spoil = [&](Info& info) {
        spoil_all_but(kVertexInput | kPreRasterization, info);
        make_unreadable(info.pViewportState);
        make_unreadable(pipeline.rendering.pColorAttachmentFormats);
    };
    pipeline.remove_stage(VK_SHADER_STAGE_FRAGMENT_BIT);
    EXPECT_THAT(check_finished(pipeline, spoil), IsSilent());
}

TEST(IgnoredPointers, DiscardAndMeshShadersAreInheritedFromALibrary) {
    TestDevice device;
    VkPipeline library = library_of(device, kPreRasterization, [](GraphicsPipeline& pipeline) {
        pipeline.set_stage(VK_SHADER_STAGE_MESH_BIT_EXT, plain_shader(VK_SHADER_STAGE_MESH_BIT_EXT));
        pipeline.rasterization.rasterizerDiscardEnable = VK_TRUE;
    });
    VkGraphicsPipelineLibraryCreateInfoEXT subsets = vku::InitStructHelper();
    subsets.flags = kVertexInput | kFragmentShader | kFragmentOutput;
    Link link(device, {library});
    chain(link.info, subsets);
    spoil_all_but(0, link.info);
    EXPECT_THAT(link.check(), IsSilent());
}

TEST(IgnoredPointers, MeshPipelineHasNoVertexInput) {
    TestDevice device;
    GraphicsPipeline pipeline(device);
    pipeline.set_stage(VK_SHADER_STAGE_MESH_BIT_EXT, plain_shader(VK_SHADER_STAGE_MESH_BIT_EXT));
    spoil_all_but(kPreRasterization | kFragmentShader | kFragmentOutput, pipeline.info);
    EXPECT_THAT(pipeline.check(), IsSilent());
}

TEST(IgnoredPointers, StateOfAbsentAttachments) {
    TestDevice device;
    for (const bool has_render_pass : {false, true}) {
        GraphicsPipeline pipeline(device);
        pipeline.remove_stage(VK_SHADER_STAGE_FRAGMENT_BIT);
        pipeline.color_formats = {VK_FORMAT_UNDEFINED};
        if (has_render_pass) {
            use_render_pass(pipeline, render_pass(device, {.colors = {{VK_FORMAT_UNDEFINED}}}));
        }
        make_unreadable(pipeline.info.pDepthStencilState);
        EXPECT_THAT(pipeline.check(), IsSilent());
        make_unreadable(pipeline.info.pColorBlendState);
        EXPECT_THAT(pipeline.check(), has_render_pass
                                          ? IsSilent()
                                          : ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pColorBlendState_09038));
    }
}

TEST(IgnoredPointers, WhatDynamicStateReplaces) {
    TestDevice device;
    for (const bool is_library : {false, true}) {
        GraphicsPipeline pipeline(device);
        pipeline.dynamic_states = {VK_DYNAMIC_STATE_VERTEX_INPUT_EXT,
                                   VK_DYNAMIC_STATE_VIEWPORT,
                                   VK_DYNAMIC_STATE_SCISSOR,
                                   VK_DYNAMIC_STATE_SAMPLE_MASK_EXT,
                                   VK_DYNAMIC_STATE_SAMPLE_LOCATIONS_EXT,
                                   VK_DYNAMIC_STATE_VIEWPORT_SWIZZLE_NV,
                                   VK_DYNAMIC_STATE_DISCARD_RECTANGLE_EXT,
                                   VK_DYNAMIC_STATE_COLOR_WRITE_ENABLE_EXT,
                                   VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT,
                                   VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT,
                                   VK_DYNAMIC_STATE_COLOR_BLEND_ADVANCED_EXT,
                                   VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT};
        VkPipelineSampleLocationsStateCreateInfoEXT locations = vku::InitStructHelper();
        VkPipelineViewportSwizzleStateCreateInfoNV swizzles = vku::InitStructHelper();
        VkPipelineDiscardRectangleStateCreateInfoEXT rectangles = vku::InitStructHelper();
        VkPipelineColorWriteCreateInfoEXT writes = vku::InitStructHelper();
        locations.sampleLocationsEnable = VK_TRUE;
        locations.sampleLocationsInfo.sampleLocationsCount = 1;
        swizzles.viewportCount = rectangles.discardRectangleCount = writes.attachmentCount = 1;
        chain(pipeline.multisample, locations);
        chain(pipeline.viewport_state, swizzles);
        chain(pipeline.info, rectangles);
        chain(pipeline.blend, writes);
        if (is_library) {
            pipeline.make_library(kPreRasterization | kFragmentShader | kFragmentOutput);
        }
        const auto spoil = [&](Info& info) {
            make_unreadable(info.pVertexInputState);
            make_unreadable(pipeline.viewport_state.pViewports);
            make_unreadable(pipeline.viewport_state.pScissors);
            make_unreadable(pipeline.multisample.pSampleMask);
            make_unreadable(pipeline.blend.pAttachments);
            make_unreadable(locations.sampleLocationsInfo.pSampleLocations);
            make_unreadable(swizzles.pViewportSwizzles);
            make_unreadable(rectangles.pDiscardRectangles);
            make_unreadable(writes.pColorWriteEnables);
        };
        EXPECT_THAT(check_finished(pipeline, spoil), IsSilent());
    }
}

TEST(IgnoredPointers, DynamicRenderingStructsBesideARenderPass) {
    TestDevice device;
    GraphicsPipeline pipeline(device);
    use_render_pass(pipeline, render_pass(device));
    VkRenderingAttachmentLocationInfo locations = vku::InitStructHelper();
    VkRenderingInputAttachmentIndexInfo indices = vku::InitStructHelper();
    locations.colorAttachmentCount = indices.colorAttachmentCount = 1;
    make_unreadable(locations.pColorAttachmentLocations);
    make_unreadable(indices.pColorAttachmentInputIndices);
    make_unreadable(indices.pDepthInputAttachmentIndex);
    chain(pipeline.info, locations);
    chain(pipeline.info, indices);
    pipeline.make_library(kFragmentShader | kFragmentOutput);
    EXPECT_THAT(pipeline.check(), IsSilent());
}

TEST(IgnoredMembers, AreCheckedOnlyWhereTheyAreStatic) {
    struct Case {
        VkDynamicState state;
        MessageId rule;
        Change spoil;
    };
    const std::vector<Case> cases = {
        {VK_DYNAMIC_STATE_POLYGON_MODE_EXT, vuid::VkPipelineRasterizationStateCreateInfo_polygonMode_parameter,
         [](auto& pipeline) { pipeline.rasterization.polygonMode = VK_POLYGON_MODE_MAX_ENUM; }},
        {VK_DYNAMIC_STATE_CULL_MODE, vuid::VkPipelineRasterizationStateCreateInfo_cullMode_parameter,
         [](auto& pipeline) { pipeline.rasterization.cullMode = 0x80; }},
        {VK_DYNAMIC_STATE_FRONT_FACE, vuid::VkPipelineRasterizationStateCreateInfo_frontFace_parameter,
         [](auto& pipeline) { pipeline.rasterization.frontFace = VK_FRONT_FACE_MAX_ENUM; }},
        {VK_DYNAMIC_STATE_RASTERIZATION_SAMPLES_EXT,
         vuid::VkPipelineMultisampleStateCreateInfo_rasterizationSamples_parameter,
         [](auto& pipeline) { pipeline.multisample.rasterizationSamples = {}; }},
        {VK_DYNAMIC_STATE_DEPTH_COMPARE_OP, vuid::VkPipelineDepthStencilStateCreateInfo_depthCompareOp_parameter,
         [](auto& pipeline) { pipeline.depth_stencil.depthCompareOp = VK_COMPARE_OP_MAX_ENUM; }},
        {VK_DYNAMIC_STATE_STENCIL_OP, vuid::VkStencilOpState_failOp_parameter,
         [](auto& pipeline) { pipeline.depth_stencil.back.failOp = VK_STENCIL_OP_MAX_ENUM; }},
        {VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT, vuid::VkPipelineColorBlendAttachmentState_colorBlendOp_parameter,
         [](auto& pipeline) { pipeline.blend_attachments[0].colorBlendOp = VK_BLEND_OP_MAX_ENUM; }},
        {VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT, vuid::VkPipelineColorBlendAttachmentState_colorWriteMask_parameter,
         [](auto& pipeline) { pipeline.blend_attachments[0].colorWriteMask = 0xFF; }},
    };
    TestDevice device;
    for (const Case& tested : cases) {
        GraphicsPipeline pipeline(device);
        pipeline.rendering.depthAttachmentFormat = VK_FORMAT_D16_UNORM;
        tested.spoil(pipeline);
        EXPECT_THAT(pipeline.check(), ReportsOnly(tested.rule));
        pipeline.dynamic_states = {tested.state};
        EXPECT_THAT(pipeline.check(), IsSilent());
    }
}

}  // namespace
}  // namespace shadervet::test
