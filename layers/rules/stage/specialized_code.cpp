#include "rules/stage_rules.h"

namespace shadervet {

bool check_specialized_code(const Stage& /*stage*/, const DeviceDescription& /*device*/, Findings& /*findings*/) {
    return true;
}

}  // namespace shadervet
