// Phrases about resources that the rules of layouts and heaps share.
#pragma once

#include "model/pipeline/stage.h"
#include "spirv/facts/resources.h"

namespace shadervet {

// `storage buffer "lights" (Lights[4]) at set 0, binding 2`
std::string descriptor_text(const spirv::Shader& shader, const spirv::Descriptor& descriptor);
// "A, B or C"
std::string types_text(std::span<const VkDescriptorType> types);
// Adds a note that points at the variable's first use, or at its declaration if it has none.
Finding& point_at_use(Finding& finding, const spirv::Shader& shader, const spirv::Variable& variable);

}  // namespace shadervet
