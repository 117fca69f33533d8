#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "generated/features.h"

namespace shadervet {

// The core version and the extensions that provide a struct, a value or a capability. Any one of them is enough.
struct Providers {
    uint32_t version = 0;  // Zero if no core version has it.
    std::span<const Extension> extensions;
};

// "Vulkan 1.3 or VK_KHR_maintenance4"
std::string to_text(const Providers& providers);
// "Vulkan 1.3"
std::string version_text(uint32_t api_version);

}  // namespace shadervet
