#pragma once

#include <vulkan/vulkan.h>

#include <cstddef>

namespace shadervet {

// For any struct that can be in a pNext chain, in scope or not. Zero if it is newer than the registry, or belongs to
// another platform.
size_t size_of_extending_struct(VkStructureType type);

}  // namespace shadervet
