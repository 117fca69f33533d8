#include "rules/pipeline/graphics/graphics_check.h"

namespace shadervet {

void GraphicsCheck::needs_if_true(Feature feature, const Located<VkBool32>& field, MessageId rule) const {
    if (*field != VK_FALSE && !device.has(feature)) {
        findings.error(rule, field, "is VK_TRUE, but {}.", not_enabled(feature, device));
    }
}

bool GraphicsCheck::at_most(const Located<uint32_t>& field, NamedLimit limit, MessageId rule) const {
    const bool fits = *field <= limit.value || limit.value == 0;
    if (!fits) {
        findings.error(rule, field, "is {}, but {} is {}.", *field, limit.name, limit.value);
    }
    return fits;
}

bool GraphicsCheck::below(const Located<uint32_t>& field, NamedLimit limit, MessageId rule) const {
    const bool fits = *field < limit.value || limit.value == 0;
    if (!fits) {
        findings.error(rule, field, "is {}, but must be less than {}, which is {}.", *field, limit.name, limit.value);
    }
    return fits;
}

}  // namespace shadervet
