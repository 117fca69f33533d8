// An array whose count is above its limit may be shorter than that, so it is not read.
#include "support/graphics.h"

namespace shadervet::test {
namespace {

constexpr uint32_t kTooMany = 100;

// `spoil` changes the pipeline's state after finish() has set its arrays.
void expect_unread(VkGraphicsPipelineLibraryFlagsEXT subset, MessageId rule, const Change& spoil) {
    TestDevice device;
    for (const bool is_library : {false, true}) {
        GraphicsPipeline pipeline(device);
        if (is_library) {
            pipeline.make_library(subset);
        }
        EXPECT_THAT(pipeline.check(), IsSilent());
        spoil(pipeline);
        EXPECT_THAT(check(device, {pipeline.info}), ReportsOnly(rule)) << is_library;
    }
}

TEST(OversizedCounts, VertexBindings) {
    expect_unread(kVertexInput, vuid::VkPipelineVertexInputStateCreateInfo_vertexBindingDescriptionCount_00613,
                  [](GraphicsPipeline& pipeline) {
                      pipeline.vertex_input.vertexBindingDescriptionCount = kTooMany;
                      make_unreadable(pipeline.vertex_input.pVertexBindingDescriptions);
                  });
}

TEST(OversizedCounts, VertexAttributes) {
    expect_unread(kVertexInput, vuid::VkPipelineVertexInputStateCreateInfo_vertexAttributeDescriptionCount_00614,
                  [](GraphicsPipeline& pipeline) {
                      pipeline.vertex_input.vertexAttributeDescriptionCount = kTooMany;
                      make_unreadable(pipeline.vertex_input.pVertexAttributeDescriptions);
                  });
}

TEST(OversizedCounts, BlendAttachments) {
    expect_unread(kFragmentOutput, vuid::VkGraphicsPipelineCreateInfo_renderPass_06055, [](GraphicsPipeline& pipeline) {
        pipeline.blend.attachmentCount = kTooMany;
        make_unreadable(pipeline.blend.pAttachments);
    });
}

TEST(OversizedCounts, ColorWrites) {
    VkPipelineColorWriteCreateInfoEXT writes = vku::InitStructHelper();
    writes.attachmentCount = kTooMany;
    make_unreadable(writes.pColorWriteEnables);
    expect_unread(kFragmentOutput, vuid::VkPipelineColorWriteCreateInfoEXT_attachmentCount_06655,
                  [&](GraphicsPipeline& pipeline) { chain(pipeline.blend, writes); });
}

TEST(OversizedCounts, AttachmentLocations) {
    VkRenderingAttachmentLocationInfo locations = vku::InitStructHelper();
    locations.colorAttachmentCount = kTooMany;
    make_unreadable(locations.pColorAttachmentLocations);
    expect_unread(kFragmentOutput, vuid::VkRenderingAttachmentLocationInfo_colorAttachmentCount_09514,
                  [&](GraphicsPipeline& pipeline) { chain(pipeline.info, locations); });
}

TEST(OversizedCounts, InputAttachmentIndices) {
    VkRenderingInputAttachmentIndexInfo indices = vku::InitStructHelper();
    indices.colorAttachmentCount = kTooMany;
    make_unreadable(indices.pColorAttachmentInputIndices);
    expect_unread(kFragmentShader, vuid::VkRenderingInputAttachmentIndexInfo_colorAttachmentCount_09525,
                  [&](GraphicsPipeline& pipeline) { chain(pipeline.info, indices); });
}

}  // namespace
}  // namespace shadervet::test
