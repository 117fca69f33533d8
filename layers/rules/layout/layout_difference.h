// How two layouts differ, for a message. Each gives the first's value, then the second's.
#pragma once

#include <optional>
#include <string>

#include "model/objects/layout.h"

namespace shadervet {

// "set 1, binding 0 has descriptorCount 2 against 1". The slots must differ.
std::string set_difference(size_t set, const SetSlot& one, const SetSlot& other);
std::string push_constant_difference(std::span<const VkPushConstantRange> one,
                                     std::span<const VkPushConstantRange> other);

// Nothing if they are identically defined, as far as they are described.
std::optional<std::string> layout_difference(const PipelineLayout& one, const PipelineLayout& other);

}  // namespace shadervet
