// The rules of VK_EXT_descriptor_heap. With headers that lack it, they do nothing.
#pragma once

#include <span>

#include "model/pipeline/stage.h"

namespace shadervet {

bool uses_descriptor_heap(const Stage& stage);

// For a stage that has a shader: what it does with the heaps' built-ins and with push data.
void check_heap_accesses(const Stage& stage, const DeviceDescription& device, Findings& findings);

// For the stages of one create info that uses heaps.
void check_embedded_sampler_counts(std::span<const Stage> stages, const FieldPath& info, const Context& context,
                                   Findings& findings);

}  // namespace shadervet
