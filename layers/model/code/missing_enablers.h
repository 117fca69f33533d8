// Names what a device lacks for a capability or SPIR-V extension, as the `cause` of the findings about it.
#pragma once

#include "model/device/device.h"
#include "spirv/core/binary.h"

namespace shadervet {

// Equal to the cause of a capability that only this feature enables.
std::string cause_of_disabled(Feature feature);
// Equal for capabilities that the same features or extensions would enable, and for all that Vulkan lacks if the module
// is not a shader.
std::string cause_of_disabled(spv::Capability capability, const spirv::Preamble& preamble);
// The cause of a disabled capability of the module that needs the same Vulkan extension, if there is one.
std::string cause_of_disabled(std::string_view spirv_extension, const spirv::Preamble& preamble,
                              const DeviceDescription& device);

}  // namespace shadervet
