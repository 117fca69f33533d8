// The rules of VK_EXT_descriptor_heap. With headers that lack it, they do nothing.
#pragma once

#include <span>

#include "model/pipeline/stage.h"

namespace shadervet {

void check_descriptor_mappings(const Stage& stage, const Context& context, Findings& findings);

// For the stages of one create info that uses heaps.
void check_embedded_sampler_counts(std::span<const Stage> stages, const FieldPath& info, const Context& context,
                                   Findings& findings);

}  // namespace shadervet
