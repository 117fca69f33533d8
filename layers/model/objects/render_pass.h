// A render pass, as far as pipelines need it. Both versions of the create info give the same description.
#pragma once

#include <vulkan/vulkan.h>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace shadervet {

// An attachment reference, with what it refers to.
struct AttachmentUse {
    uint32_t index = VK_ATTACHMENT_UNUSED;  // In the render pass. With dynamic rendering, any other value means used.
    VkFormat format = VK_FORMAT_UNDEFINED;
    VkSampleCountFlagBits samples{};  // Zero with dynamic rendering.
    VkAttachmentDescriptionFlags flags = 0;
    VkImageAspectFlags aspects = 0;  // Of an input attachment. Zero if the render pass names none.
    uint64_t external_format = 0;

    bool is_used() const { return index != VK_ATTACHMENT_UNUSED; }
    bool operator==(const AttachmentUse&) const = default;
};

struct Subpass {
    VkSubpassDescriptionFlags flags = 0;
    VkPipelineBindPoint bind_point = VK_PIPELINE_BIND_POINT_GRAPHICS;
    uint32_t view_mask = 0;
    std::vector<AttachmentUse> inputs;
    std::vector<AttachmentUse> colors;
    std::vector<AttachmentUse> resolves;  // Empty, or one for each color attachment.
    AttachmentUse depth_stencil;
    AttachmentUse depth_stencil_resolve;
    AttachmentUse shading_rate;
    // From a VkMultisampledRenderToSingleSampledInfoEXT that is enabled.
    std::optional<VkSampleCountFlagBits> rasterization_samples;

    bool operator==(const Subpass&) const = default;
};

struct SubpassDependency {
    uint32_t source;
    uint32_t destination;
    VkPipelineStageFlags2 source_stages;
    VkPipelineStageFlags2 destination_stages;
    VkAccessFlags2 source_access;
    VkAccessFlags2 destination_access;
    VkDependencyFlags flags;
    int32_t view_offset = 0;

    bool operator==(const SubpassDependency&) const = default;
};

struct RenderPass {
    static constexpr VkObjectType kObjectType = VK_OBJECT_TYPE_RENDER_PASS;

    VkRenderPassCreateFlags flags = 0;
    std::vector<Subpass> subpasses;
    std::vector<SubpassDependency> dependencies;
    std::vector<uint32_t> correlation_masks;
    AttachmentUse density_map;

    // A missing array counts as empty, and a reference that is out of range as unused.
    static RenderPass of(const VkRenderPassCreateInfo& info);
    static RenderPass of(const VkRenderPassCreateInfo2& info);

    bool operator==(const RenderPass&) const = default;
};

// Describes the first difference that makes them incompatible, as in "subpass 0 has view mask 0x3 against 0x1".
std::optional<std::string> incompatibility(const RenderPass& one, const RenderPass& other);

// The value of a VkExternalFormatANDROID in the chain, or zero.
uint64_t external_format_in(const void* chain);

}  // namespace shadervet
