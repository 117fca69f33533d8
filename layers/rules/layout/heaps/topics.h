// The rules of VK_EXT_descriptor_heap. With headers that lack it, they do nothing.
#pragma once

#include <span>

#include "model/objects/embedded_samplers.h"
#include "model/pipeline/stage.h"

namespace shadervet {

void check_descriptor_mappings(const Stage& stage, const Context& context, Findings& findings);

// The samplers that the stages' mappings embed, with repeats.
SamplerShares embedded_samplers_of(std::span<const Stage> stages);
// Counts a create info's samplers toward the device's limit, for as long as the caller keeps them.
void share_embedded_samplers(SamplerShares& samplers, Route route, const FieldPath& info, const Context& context,
                             Findings& findings);

// For the stages of one create info that uses heaps.
void check_room_for_embedded_samplers(std::span<const Stage> stages, const FieldPath& info, const Context& context,
                                      Findings& findings);

}  // namespace shadervet
