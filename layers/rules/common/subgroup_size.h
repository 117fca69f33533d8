// Helpers for the rules about subgroup size control.
#pragma once

#include <bit>

#include "model/device/device.h"
#include "model/pipeline/stage_traits.h"

namespace shadervet {

inline const char* full_subgroups_flag(Route route) {
    return route == Route::ShaderObject ? "VK_SHADER_CREATE_REQUIRE_FULL_SUBGROUPS_BIT_EXT"
                                        : "VK_PIPELINE_SHADER_STAGE_CREATE_REQUIRE_FULL_SUBGROUPS_BIT";
}

// Whether `size` is a valid requiredSubgroupSize. A maxSubgroupSize of zero means that the limit is unknown.
inline bool is_valid_subgroup_size(uint32_t size, const DeviceDescription& device) {
    const VkPhysicalDeviceVulkan13Properties& limits = device.properties.vulkan13;
    return std::has_single_bit(size) && size >= limits.minSubgroupSize &&
           (limits.maxSubgroupSize == 0 || size <= limits.maxSubgroupSize);
}

}  // namespace shadervet
