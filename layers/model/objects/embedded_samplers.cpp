#include "model/objects/embedded_samplers.h"

#include <algorithm>
#include <tuple>

namespace shadervet {

bool EmbeddedSamplers::Order::operator()(const Sampler& one, const Sampler& other) const {
    return std::tie(one.flags, one.has_ycbcr_conversion, one.has_block_match_window, one.reduction, one.state) <
           std::tie(other.flags, other.has_ycbcr_conversion, other.has_block_match_window, other.reduction,
                    other.state);
}

EmbeddedSamplers::Counts EmbeddedSamplers::share(SamplerShares& samplers, size_t limit) {
    const std::scoped_lock lock(mutex_);
    size_t added = 0;
    for (std::shared_ptr<const Sampler>& sampler : samplers) {
        std::weak_ptr<const Sampler>& known = known_[*sampler];
        if (std::shared_ptr<const Sampler> live = known.lock()) {
            sampler = std::move(live);
        } else {
            known = sampler;
            ++added;
        }
    }
    std::ranges::sort(samplers);
    samplers.erase(std::unique(samplers.begin(), samplers.end()), samplers.end());
    if (known_.size() > limit) {
        std::erase_if(known_, [](const auto& entry) { return entry.second.expired(); });
    }
    return {added, known_.size()};
}

}  // namespace shadervet
