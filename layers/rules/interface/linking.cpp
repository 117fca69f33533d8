#include "rules/interface/linking.h"

namespace shadervet {

void check_linked_interfaces(std::span<const LinkedStage> /*stages*/, Severity /*severity*/,
                             const DeviceDescription& /*device*/, Findings& /*findings*/) {}

}  // namespace shadervet
