// Checks the capabilities and SPIR-V extensions that code declares against the device. The code must have a preamble.
#pragma once

#include "model/pipeline/stage.h"

namespace shadervet {

// Returns whether Shader is declared and Vulkan supports every declared capability, whether it is enabled or not.
bool check_capabilities(const NewCode& code, const DeviceDescription& device, Findings& findings);
void check_extensions(const NewCode& code, const DeviceDescription& device, Findings& findings);

}  // namespace shadervet
