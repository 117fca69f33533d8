#include "rules/stage_rules.h"

namespace shadervet {

void check_stage_interface(const Stage& /*stage*/, const DeviceDescription& /*device*/, Findings& /*findings*/) {}

}  // namespace shadervet
