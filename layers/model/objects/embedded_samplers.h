// The different samplers that a device's live pipelines and shader objects embed.
#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <vector>

#include "model/objects/layout.h"

namespace shadervet {

using SamplerShares = std::vector<std::shared_ptr<const Sampler>>;

// A sampler counts as long as some description holds a share of it. Safe from any thread.
class EmbeddedSamplers {
  public:
    struct Counts {
        size_t added;
        size_t total;
    };

    // Replaces each sampler by a share of an equal one, and drops repeats. `total` is exact if it is above `limit`.
    Counts share(SamplerShares& samplers, size_t limit);

  private:
    struct Order {
        bool operator()(const Sampler& one, const Sampler& other) const;
    };

    std::mutex mutex_;
    std::map<Sampler, std::weak_ptr<const Sampler>, Order> known_;
};

}  // namespace shadervet
