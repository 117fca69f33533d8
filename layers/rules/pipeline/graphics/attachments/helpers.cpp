#include "rules/pipeline/graphics/attachments/helpers.h"

#include "model/device/formats.h"

namespace shadervet {

LocatedArray<VkPipelineColorBlendAttachmentState> readable_blend_attachments(const GraphicsCheck& check,
                                                                             const GraphicsState& state) {
    const auto all = state.blend_attachments();
    return all.size() <= check.device.limits().maxColorAttachments ? all : decltype(all)();
}

bool fits_color_limit(const GraphicsCheck& check, const Located<uint32_t>& count, MessageId rule) {
    const uint32_t limit = check.device.limits().maxColorAttachments;
    if (*count > limit) {
        check.findings.error(rule, count, "is {}, but maxColorAttachments is {}.", *count, limit);
        check.findings.mark_unusable(count);
    }
    return *count <= limit;
}

bool is_known_format(const GraphicsCheck& check, VkFormat format) {
    const EnumValue* known = info_of(kEnumId<VkFormat>).find(static_cast<uint32_t>(format));
    return format != VK_FORMAT_UNDEFINED && known != nullptr && check.device.has(known->providers);
}

bool lacks_format_features(const GraphicsCheck& check, VkFormat format, VkFormatFeatureFlags2 any_of) {
    return check.context.driver.formats && is_known_format(check, format) &&
           (check.context.driver.formats->of(format).potential() & any_of) == 0;
}

bool check_color_count(const GraphicsCheck& check, const GraphicsState& output, const Located<uint32_t>& count,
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

}  // namespace shadervet
