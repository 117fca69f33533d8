#include "support/graphics.h"

#include <sys/mman.h>

#include <stdexcept>

namespace shadervet::test {
namespace {

using References = std::vector<VkAttachmentReference2>;

References add_attachments(const std::vector<PassAttachment>& wanted, std::vector<VkAttachmentDescription2>& all) {
    References references;
    for (const PassAttachment& attachment : wanted) {
        const bool is_used = attachment.format != VK_FORMAT_UNDEFINED;
        references.push_back({VK_STRUCTURE_TYPE_ATTACHMENT_REFERENCE_2, nullptr,
                              is_used ? static_cast<uint32_t>(all.size()) : VK_ATTACHMENT_UNUSED,
                              VK_IMAGE_LAYOUT_GENERAL, attachment.aspects});
        if (is_used) {
            all.push_back({.sType = VK_STRUCTURE_TYPE_ATTACHMENT_DESCRIPTION_2,
                           .format = attachment.format,
                           .samples = attachment.samples,
                           .initialLayout = VK_IMAGE_LAYOUT_GENERAL,
                           .finalLayout = VK_IMAGE_LAYOUT_GENERAL});
        }
    }
    return references;
}

}  // namespace

const void* unreadable_page() {
    static const void* const kPage = mmap(nullptr, 1 << 16, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (kPage == MAP_FAILED) {
        throw std::runtime_error("Cannot map an unreadable page.");
    }
    return kPage;
}

Messages check_changed(TestDevice& device, const Change& change) {
    GraphicsPipeline pipeline(device);
    change(pipeline);
    return pipeline.check();
}

VkPipeline library_of(TestDevice& device, VkGraphicsPipelineLibraryFlagsEXT subsets, const Change& change) {
    GraphicsPipeline pipeline(device);
    if (change) {
        change(pipeline);
    }
    pipeline.make_library(subsets);
    return pipeline.create();
}

std::vector<VkPipeline> four_libraries(TestDevice& device, const Change& change) {
    return {library_of(device, kVertexInput, change), library_of(device, kPreRasterization, change),
            library_of(device, kFragmentShader, change), library_of(device, kFragmentOutput, change)};
}

Link::Link(TestDevice& owner, std::vector<VkPipeline> linked) : device(owner), libraries(std::move(linked)) {
    info.pNext = &list;
    info.layout = pipeline_layout(device);
    info.basePipelineIndex = -1;
}

const VkGraphicsPipelineCreateInfo& Link::finish() {
    list.libraryCount = static_cast<uint32_t>(libraries.size());
    list.pLibraries = libraries.data();
    return info;
}

VkPipeline Link::create() {
    VkPipeline pipeline = VK_NULL_HANDLE;
    device.vk.CreateGraphicsPipelines(device.handle, VK_NULL_HANDLE, 1, &finish(), nullptr, &pipeline);
    return device.adopt(pipeline, device.vk.DestroyPipeline);
}

Messages check_linking(GraphicsPipeline& pipeline, const std::vector<VkPipeline>& libraries) {
    VkGraphicsPipelineCreateInfo info = pipeline.finish();
    VkPipelineLibraryCreateInfoKHR list = vku::InitStructHelper();
    list.libraryCount = static_cast<uint32_t>(libraries.size());
    list.pLibraries = libraries.data();
    chain(info, list);
    return check(pipeline.device, {info});
}

VkRenderPass render_pass(TestDevice& device, const PassOptions& options) {
    std::vector<VkAttachmentDescription2> attachments;
    const References colors = add_attachments(options.colors, attachments);
    const References depth_stencil = add_attachments({options.depth_stencil}, attachments);
    const References inputs = add_attachments(options.inputs, attachments);
    const References resolves = add_attachments(options.resolves, attachments);
    const std::vector<VkSubpassDescription2> subpasses(
        options.subpass_count, {.sType = VK_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_2,
                                .pNext = options.subpass_chain,
                                .flags = options.subpass_flags,
                                .viewMask = options.view_mask,
                                .inputAttachmentCount = static_cast<uint32_t>(inputs.size()),
                                .pInputAttachments = inputs.data(),
                                .colorAttachmentCount = static_cast<uint32_t>(colors.size()),
                                .pColorAttachments = colors.data(),
                                .pResolveAttachments = resolves.empty() ? nullptr : resolves.data(),
                                .pDepthStencilAttachment = depth_stencil.data()});
    VkRenderPassCreateInfo2 info{.sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO_2,
                                 .attachmentCount = static_cast<uint32_t>(attachments.size()),
                                 .pAttachments = attachments.data(),
                                 .subpassCount = options.subpass_count,
                                 .pSubpasses = subpasses.data()};
    if (options.change) {
        options.change(info);
    }
    const bool is_core = device.setup.api_version >= VK_API_VERSION_1_2;
    return device.own(is_core ? device.vk.CreateRenderPass2 : device.vk.CreateRenderPass2KHR,
                      device.vk.DestroyRenderPass, info);
}

void use_render_pass(GraphicsPipeline& pipeline, VkRenderPass pass) {
    pipeline.info.renderPass = pass;
    for (auto* link = reinterpret_cast<VkBaseOutStructure*>(&pipeline.info); link != nullptr; link = link->pNext) {
        if (link->pNext != nullptr && link->pNext->sType == VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO) {
            link->pNext = link->pNext->pNext;
        }
    }
}

}  // namespace shadervet::test
