// Describes how two layouts differ, for use in messages. Each text gives the first layout's value, then the second's.
#pragma once

#include <optional>
#include <string>

#include "model/objects/layout.h"

namespace shadervet {

// "set 1, binding 0 has descriptorCount 2 against 1". The slots must differ.
std::string set_difference(size_t set, const SetSlot& one, const SetSlot& other);
std::string push_constant_difference(std::span<const VkPushConstantRange> one,
                                     std::span<const VkPushConstantRange> other);

// Returns nothing if the layouts are identically defined. Parts without a description count as equal.
std::optional<std::string> layout_difference(const PipelineLayout& one, const PipelineLayout& other);

}  // namespace shadervet
