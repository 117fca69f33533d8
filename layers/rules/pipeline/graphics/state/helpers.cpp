#include "rules/pipeline/graphics/state/helpers.h"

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

bool fits_viewport_limits(const GraphicsCheck& check, const Located<uint32_t>& count, MessageId feature_rule,
                          MessageId limit_rule) {
    if (*count > 1 && !check.device.has(Feature::multiViewport)) {
        check.needs(Feature::multiViewport, count, feature_rule);
        return false;
    }
    return check.at_most(count, {check.device.limits().maxViewports, "maxViewports"}, limit_rule);
}

void needs_unrestricted_depth(const GraphicsCheck& check, const Located<float>& depth, MessageId rule) {
    if (!check.device.has(Extension::EXT_depth_range_unrestricted)) {
        check.findings.error(rule, depth, "is {}, outside [0, 1], and VK_EXT_depth_range_unrestricted is not enabled.",
                             *depth);
    }
}

}  // namespace shadervet
