// Makes one message of the findings that have one cause.
#pragma once

#include "findings/findings.h"
#include "settings/settings.h"

namespace shadervet {

// Returns the findings, less those that have become notes of an earlier one with the same cause. A muted finding
// neither takes notes nor becomes one, so muting one ID never hides another.
std::vector<Finding> fold_consequences(std::span<const Finding> findings, const MessageFilter& muted);

}  // namespace shadervet
