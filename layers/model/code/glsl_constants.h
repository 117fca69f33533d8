// The values that GLSL's built-in constants, such as gl_MaxClipDistances, have on a device.
#pragma once

#include "model/device/device.h"
#include "spirv/glsl/compiler.h"

namespace shadervet {

// Where the device's limit is unknown or unbounded, a constant has a value that is usual on desktop devices.
// Constants with no counterpart in Vulkan are left to the compiler.
std::vector<spirv::GlslConstant> glsl_constants(const DeviceDescription& device);

}  // namespace shadervet
