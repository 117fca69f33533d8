#pragma once

#include <atomic>

#include "findings/findings.h"
#include "findings/located.h"
#include "model/device/device.h"

namespace shadervet {

// What a device's calls to vkCreateRayTracingPipelinesKHR have done, and are doing.
struct ReplayHistory {
    std::atomic<bool> has_made_new_handles = false;
    std::atomic<uint32_t> replays_in_progress = 0;
};

// Checks that replayed shader groups are created before any new ones. It lives until its call returns.
class ReplayOrder {
  public:
    explicit ReplayOrder(ReplayHistory& history) : history_(history) {}
    ReplayOrder(const ReplayOrder&) = delete;
    ReplayOrder& operator=(const ReplayOrder&) = delete;
    ~ReplayOrder() {
        if (is_replaying_) {
            --history_.replays_in_progress;
        }
    }

    void check(const Located<call::CreateRayTracingPipelinesKHR>& call, const DeviceDescription& device,
               Findings& findings);

  private:
    ReplayHistory& history_;
    bool is_replaying_ = false;
};

}  // namespace shadervet
