// Render passes, links of libraries and dangling pointers, for tests of graphics pipelines.
#pragma once

#include "support/pipelines.h"

namespace shadervet::test {

inline constexpr VkGraphicsPipelineLibraryFlagsEXT kVertexInput =
    VK_GRAPHICS_PIPELINE_LIBRARY_VERTEX_INPUT_INTERFACE_BIT_EXT;
inline constexpr VkGraphicsPipelineLibraryFlagsEXT kPreRasterization =
    VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT;
inline constexpr VkGraphicsPipelineLibraryFlagsEXT kFragmentShader =
    VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_SHADER_BIT_EXT;
inline constexpr VkGraphicsPipelineLibraryFlagsEXT kFragmentOutput =
    VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_OUTPUT_INTERFACE_BIT_EXT;

// Memory that faults when it is read.
const void* unreadable_page();
template <class T>
void make_unreadable(const T*& pointer) {
    pointer = static_cast<const T*>(unreadable_page());
}

// Changes one thing in a valid pipeline.
using Change = std::function<void(GraphicsPipeline&)>;
Messages check_changed(TestDevice& device, const Change& change);

// Puts the caller's struct into the create info's chain.
template <class Struct>
Change chained(Struct& link) {
    return [&link](GraphicsPipeline& pipeline) { chain(pipeline.info, link); };
}

// A library of those subsets of the changed pipeline. Its messages wait for take().
VkPipeline library_of(TestDevice& device, VkGraphicsPipelineLibraryFlagsEXT subsets, const Change& change = {});
// One library for each subset, in the order above, all with the same change.
std::vector<VkPipeline> four_libraries(TestDevice& device, const Change& change = {});

// A pipeline that has no state but that of its libraries, and an empty layout.
struct Link {
    Link(TestDevice& owner, std::vector<VkPipeline> linked);
    Link(const Link&) = delete;
    Link& operator=(const Link&) = delete;

    const VkGraphicsPipelineCreateInfo& finish();
    Messages check() { return test::check(device, {finish()}); }
    VkPipeline create();

    TestDevice& device;
    std::vector<VkPipeline> libraries;
    VkPipelineLibraryCreateInfoKHR list = vku::InitStructHelper();
    VkGraphicsPipelineCreateInfo info = vku::InitStructHelper();
};

// Creates the pipeline with these libraries linked in, and returns the messages.
Messages check_linking(GraphicsPipeline& pipeline, const std::vector<VkPipeline>& libraries);

struct PassAttachment {
    VkFormat format = VK_FORMAT_UNDEFINED;  // Undefined stands for VK_ATTACHMENT_UNUSED.
    VkSampleCountFlagBits samples = VK_SAMPLE_COUNT_1_BIT;
    VkImageAspectFlags aspects = VK_IMAGE_ASPECT_COLOR_BIT;  // Of an input attachment.
};

// A render pass of equal subpasses. The default fits GraphicsPipeline.
struct PassOptions {
    std::vector<PassAttachment> colors = {{VK_FORMAT_R8G8B8A8_UNORM}};
    PassAttachment depth_stencil;
    std::vector<PassAttachment> inputs;
    std::vector<PassAttachment> resolves;
    uint32_t view_mask = 0;
    uint32_t subpass_count = 1;
    VkSubpassDescriptionFlags subpass_flags = 0;
    const void* subpass_chain = nullptr;
    std::function<void(VkRenderPassCreateInfo2&)> change;
};

VkRenderPass render_pass(TestDevice& device, const PassOptions& options = {});
// Takes the VkPipelineRenderingCreateInfo out of the pipeline's chain.
void use_render_pass(GraphicsPipeline& pipeline, VkRenderPass pass);

}  // namespace shadervet::test
