#pragma once

#include <vulkan/vulkan.h>

#include "report/findings.h"
#include "settings/settings.h"

namespace shadervet {

// Takes each setting from the environment, else from vk_layer_settings.txt, else from the VK_EXT_layer_settings
// structs in `instance_chain`. A bad value gets a warning and the default.
Settings read_settings(const void* instance_chain, Findings& findings);

}  // namespace shadervet
