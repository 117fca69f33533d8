#include "model/objects/render_pass.h"

#include <span>

#include "base/elements.h"
#include "registry/chain.h"

namespace shadervet {
namespace {

template <class Info, class Reference>
AttachmentUse use_of(const Info& info, const Reference* reference) {
    const auto attachments = elements(info.pAttachments, info.attachmentCount);
    if (reference == nullptr || reference->attachment >= attachments.size()) {
        return {};
    }
    const auto& attachment = attachments[reference->attachment];
    AttachmentUse use{reference->attachment, attachment.format, attachment.samples, attachment.flags};
    if constexpr (std::is_same_v<Info, VkRenderPassCreateInfo2>) {
        use.external_format = external_format_in(attachment.pNext);
    }
    return use;
}

template <class Info, class Reference>
std::vector<AttachmentUse> uses_of(const Info& info, const Reference* references, uint32_t count) {
    std::vector<AttachmentUse> uses;
    for (const Reference& reference : elements(references, count)) {
        uses.push_back(use_of(info, &reference));
    }
    return uses;
}

// The members that both versions have.
template <class Info>
RenderPass describe_shared(const Info& info) {
    RenderPass pass{info.flags};
    for (const auto& subpass : elements(info.pSubpasses, info.subpassCount)) {
        pass.subpasses.push_back({.flags = subpass.flags,
                                  .bind_point = subpass.pipelineBindPoint,
                                  .inputs = uses_of(info, subpass.pInputAttachments, subpass.inputAttachmentCount),
                                  .colors = uses_of(info, subpass.pColorAttachments, subpass.colorAttachmentCount),
                                  .resolves = uses_of(info, subpass.pResolveAttachments, subpass.colorAttachmentCount),
                                  .depth_stencil = use_of(info, subpass.pDepthStencilAttachment)});
    }
    for (const auto& dependency : elements(info.pDependencies, info.dependencyCount)) {
        pass.dependencies.push_back({dependency.srcSubpass, dependency.dstSubpass, dependency.srcStageMask,
                                     dependency.dstStageMask, dependency.srcAccessMask, dependency.dstAccessMask,
                                     dependency.dependencyFlags});
    }
    if (const auto* density = find_in_chain<VkRenderPassFragmentDensityMapCreateInfoEXT>(info.pNext)) {
        pass.density_map = use_of(info, &density->fragmentDensityMapAttachment);
    }
    return pass;
}

void add_multiview(const VkRenderPassMultiviewCreateInfo& multiview, RenderPass& pass) {
    const auto masks = elements(multiview.pViewMasks, multiview.subpassCount);
    for (size_t index = 0; index < std::min(masks.size(), pass.subpasses.size()); ++index) {
        pass.subpasses[index].view_mask = masks[index];
    }
    const auto offsets = elements(multiview.pViewOffsets, multiview.dependencyCount);
    for (size_t index = 0; index < std::min(offsets.size(), pass.dependencies.size()); ++index) {
        pass.dependencies[index].view_offset = offsets[index];
    }
    const auto correlations = elements(multiview.pCorrelationMasks, multiview.correlationMaskCount);
    pass.correlation_masks.assign(correlations.begin(), correlations.end());
}

void add_aspects(const VkRenderPassInputAttachmentAspectCreateInfo& aspects, RenderPass& pass) {
    for (const auto& reference : elements(aspects.pAspectReferences, aspects.aspectReferenceCount)) {
        if (reference.subpass < pass.subpasses.size() &&
            reference.inputAttachmentIndex < pass.subpasses[reference.subpass].inputs.size()) {
            pass.subpasses[reference.subpass].inputs[reference.inputAttachmentIndex].aspects |= reference.aspectMask;
        }
    }
}

void complete(const VkRenderPassCreateInfo2& info, const VkSubpassDescription2& given, Subpass& subpass) {
    subpass.view_mask = given.viewMask;
    for (size_t index = 0; index < subpass.inputs.size(); ++index) {
        subpass.inputs[index].aspects = subpass.inputs[index].is_used() ? given.pInputAttachments[index].aspectMask : 0;
    }
    if (const auto* resolve = find_in_chain<VkSubpassDescriptionDepthStencilResolve>(given.pNext)) {
        subpass.depth_stencil_resolve = use_of(info, resolve->pDepthStencilResolveAttachment);
    }
    if (const auto* rate = find_in_chain<VkFragmentShadingRateAttachmentInfoKHR>(given.pNext)) {
        subpass.shading_rate = use_of(info, rate->pFragmentShadingRateAttachment);
    }
    const auto* single_sampled = find_in_chain<VkMultisampledRenderToSingleSampledInfoEXT>(given.pNext);
    if (single_sampled != nullptr && single_sampled->multisampledRenderToSingleSampledEnable) {
        subpass.rasterization_samples = single_sampled->rasterizationSamples;
    }
}

void complete(const VkSubpassDependency2& given, SubpassDependency& dependency) {
    dependency.view_offset = given.viewOffset;
    if (const auto* barrier = find_in_chain<VkMemoryBarrier2>(given.pNext)) {
        dependency.source_stages = barrier->srcStageMask;
        dependency.destination_stages = barrier->dstStageMask;
        dependency.source_access = barrier->srcAccessMask;
        dependency.destination_access = barrier->dstAccessMask;
    }
}

}  // namespace

RenderPass RenderPass::of(const VkRenderPassCreateInfo& info) {
    RenderPass pass = describe_shared(info);
    if (const auto* multiview = find_in_chain<VkRenderPassMultiviewCreateInfo>(info.pNext)) {
        add_multiview(*multiview, pass);
    }
    if (const auto* aspects = find_in_chain<VkRenderPassInputAttachmentAspectCreateInfo>(info.pNext)) {
        add_aspects(*aspects, pass);
    }
    return pass;
}

RenderPass RenderPass::of(const VkRenderPassCreateInfo2& info) {
    RenderPass pass = describe_shared(info);
    for (size_t index = 0; index < pass.subpasses.size(); ++index) {
        complete(info, info.pSubpasses[index], pass.subpasses[index]);
    }
    for (size_t index = 0; index < pass.dependencies.size(); ++index) {
        complete(info.pDependencies[index], pass.dependencies[index]);
    }
    const auto correlations = elements(info.pCorrelatedViewMasks, info.correlatedViewMaskCount);
    pass.correlation_masks.assign(correlations.begin(), correlations.end());
    return pass;
}

uint64_t external_format_in(const void* chain) {
    // Only Android's headers declare the struct.
    struct ExternalFormat {
        VkBaseInStructure header;
        uint64_t value;
    };
    for (const VkBaseInStructure& link : Chain(chain)) {
        if (link.sType == VK_STRUCTURE_TYPE_EXTERNAL_FORMAT_ANDROID) {
            return reinterpret_cast<const ExternalFormat&>(link).value;
        }
    }
    return 0;
}

}  // namespace shadervet
