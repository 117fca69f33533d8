#pragma once

#include "findings/findings.h"
#include "settings/settings.h"
#include "settings/settings_file.h"

namespace shadervet {

// Takes each setting from the environment, or else the file, or else a VkLayerSettingsCreateInfoEXT in the chain. A bad
// value adds a warning and leaves the default.
Settings read_settings(const SettingsFile& file, const void* instance_chain, Findings& findings);

}  // namespace shadervet
