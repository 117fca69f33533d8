#pragma once

#include "spirv/facts/interface.h"

namespace shadervet::spirv {

// The outputs, built-in or not, that can carry transform feedback decorations. An array of blocks is listed as the
// members of its first element, since only that one goes to the XfbBuffer which the decorations name.
std::vector<InterfaceItem> feedback_outputs(const Shader& shader);

}  // namespace shadervet::spirv
