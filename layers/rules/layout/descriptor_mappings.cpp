#include "rules/stage_rules.h"

namespace shadervet {

void check_descriptor_mappings(const Stage& /*stage*/, const DeviceDescription& /*device*/, Findings& /*findings*/) {}

}  // namespace shadervet
