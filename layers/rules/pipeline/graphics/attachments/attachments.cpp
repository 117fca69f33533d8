#include "model/device/formats.h"
#include "rules/pipeline/graphics/attachments/parts.h"
#include "rules/pipeline/graphics/rules.h"

namespace shadervet {

LocatedArray<VkPipelineColorBlendAttachmentState> AttachmentCheck::blend_attachments(const GraphicsState& state) const {
    const auto all = state.blend_attachments();
    return all.size() <= device.limits().maxColorAttachments ? all : decltype(all)();
}

bool AttachmentCheck::fits_color_limit(const Located<uint32_t>& count, MessageId rule) const {
    const uint32_t limit = device.limits().maxColorAttachments;
    if (*count > limit) {
        findings.error(rule, count, "is {}, but maxColorAttachments is {}.", *count, limit);
        findings.mark_unusable(count);
    }
    return *count <= limit;
}

bool AttachmentCheck::knows(VkFormat format) const {
    const EnumValue* known = info_of(kEnumId<VkFormat>).find(static_cast<uint32_t>(format));
    return format != VK_FORMAT_UNDEFINED && known != nullptr && device.has(known->providers);
}

bool AttachmentCheck::lacks(VkFormat format, VkFormatFeatureFlags2 any_of) const {
    return context.driver.formats && knows(format) && (context.driver.formats->of(format).potential() & any_of) == 0;
}

bool check_color_count(const AttachmentCheck& check, const GraphicsState& output, const Located<uint32_t>& count,
                       MessageId rule) {
    const Attachments& attachments = output.attachments;
    if (attachments.has_formats && *count != attachments.colors.size()) {
        check.findings.error(rule, count, "is {}, but {} is {}.", *count,
                             attachments.has_render_pass ? "the subpass's colorAttachmentCount"
                                                         : "VkPipelineRenderingCreateInfo::colorAttachmentCount",
                             attachments.colors.size());
        return false;
    }
    return attachments.has_formats;
}

void check_attachments(const GraphicsCreation& creation, const Context& context, Findings& findings) {
    const AttachmentCheck check{creation, creation.own, context, context.device, findings};
    check_rendering_formats(check);
    check_color_blend(check);
    check_advanced_blend(check);
    check_rasterization_order(check);
    check_sample_counts(check);
    check_multiview(check);
    check_attachment_mappings(check);
    check_input_attachments(check);
    check_fragment_outputs(check);
    check_external_format_resolve(check);
}

}  // namespace shadervet
