#include "rules/pipeline/graphics/state/state_check.h"

namespace shadervet {

std::vector<Repeat> find_repeats(std::span<const uint64_t> keys) {
    std::vector<std::pair<uint64_t, size_t>> sorted(keys.size());
    for (size_t index = 0; index < keys.size(); ++index) {
        sorted[index] = {keys[index], index};
    }
    std::ranges::sort(sorted);
    std::vector<Repeat> repeats;
    size_t first = 0;
    for (size_t at = 1; at < sorted.size(); ++at) {
        if (sorted[at].first != sorted[first].first) {
            first = at;
        } else if (at == first + 1) {
            repeats.push_back({sorted[at].second, sorted[first].second});
        }
    }
    return repeats;
}

void StateCheck::needs_if_true(Feature feature, const Located<VkBool32>& field, MessageId rule) const {
    if (*field != VK_FALSE && !device.has(feature)) {
        findings.error(rule, field, "is VK_TRUE, but {}.", not_enabled(feature, device));
    }
}

bool StateCheck::at_most(const Located<uint32_t>& field, NamedLimit limit, MessageId rule) const {
    const bool fits = *field <= limit.value || limit.value == 0;
    if (!fits) {
        findings.error(rule, field, "is {}, but {} is {}.", *field, limit.name, limit.value);
    }
    return fits;
}

bool StateCheck::below(const Located<uint32_t>& field, NamedLimit limit, MessageId rule) const {
    const bool fits = *field < limit.value || limit.value == 0;
    if (!fits) {
        findings.error(rule, field, "is {}, but must be less than {}, which is {}.", *field, limit.name, limit.value);
    }
    return fits;
}

bool StateCheck::fits_viewport_limits(const Located<uint32_t>& count, MessageId feature_rule,
                                      MessageId limit_rule) const {
    if (*count > 1 && !device.has(Feature::multiViewport)) {
        needs(Feature::multiViewport, count, feature_rule);
        return false;
    }
    return at_most(count, {device.limits().maxViewports, "maxViewports"}, limit_rule);
}

void StateCheck::needs_unrestricted_depth(const Located<float>& depth, MessageId rule) const {
    if (!device.has(Extension::EXT_depth_range_unrestricted)) {
        findings.error(rule, depth, "is {}, outside [0, 1], and VK_EXT_depth_range_unrestricted is not enabled.",
                       *depth);
    }
}

}  // namespace shadervet
