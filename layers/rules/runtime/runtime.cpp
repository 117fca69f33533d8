#include "rules/runtime/workgroup_size.h"
#include "rules/stage_rules.h"

namespace shadervet {

void check_runtime_rules(const Stage& stage, const DeviceDescription& device, Findings& findings) {
    check_workgroup_size(stage, device, findings);
}

}  // namespace shadervet
