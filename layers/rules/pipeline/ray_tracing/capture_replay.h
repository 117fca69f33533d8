#pragma once

#include <atomic>

#include "findings/findings.h"
#include "findings/located.h"
#include "model/device/device.h"

namespace shadervet {

// Checks that replayed shader groups are created before any new ones. `has_made_new_handles` is per-device state, which
// this sets for later calls.
void check_replay_comes_first(const Located<call::CreateRayTracingPipelinesKHR>& call,
                              std::atomic<bool>& has_made_new_handles, const DeviceDescription& device,
                              Findings& findings);

}  // namespace shadervet
