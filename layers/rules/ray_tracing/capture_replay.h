#pragma once

#include <atomic>

#include "model/device.h"
#include "model/located.h"
#include "report/findings.h"

namespace shadervet {

// The one ray tracing rule that depends on a device's earlier calls. It sets `has_made_new_handles` for later ones.
void check_replay_comes_first(const Located<call::CreateRayTracingPipelinesKHR>& call,
                              std::atomic<bool>& has_made_new_handles, const DeviceDescription& device,
                              Findings& findings);

}  // namespace shadervet
