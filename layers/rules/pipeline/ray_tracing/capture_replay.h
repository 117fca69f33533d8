#pragma once

#include <atomic>

#include "findings/findings.h"
#include "findings/located.h"
#include "model/device/device.h"

namespace shadervet {

// The one ray tracing rule that depends on a device's earlier calls. It sets `has_made_new_handles` for later ones.
void check_replay_comes_first(const Located<call::CreateRayTracingPipelinesKHR>& call,
                              std::atomic<bool>& has_made_new_handles, const DeviceDescription& device,
                              Findings& findings);

}  // namespace shadervet
