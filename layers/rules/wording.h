// Phrases that many rules share.
#pragma once

#include <string>

#include "model/device.h"
#include "report/findings.h"
#include "spirv/debug_info.h"

namespace shadervet {

// Adds a note with the instruction's source line. With no debug information, it names the instruction instead, and
// a hint says how to get lines.
Finding& point_at(Finding& finding, const spirv::Shader& shader, spirv::Instruction instruction,
                  std::string remark = {});

// `"light.color" (vec3)`. `type` is that of the variable or member; zero leaves it out.
std::string variable_text(const spirv::Shader& shader, spirv::Id variable, spirv::Id type = 0,
                          uint32_t member = spirv::kNoMember);

// "VkPhysicalDeviceVulkan12Features::shaderInt8 is not enabled"
std::string not_enabled(Feature feature, const DeviceDescription& device);

}  // namespace shadervet
