// Comparing the types of two shaders.
#pragma once

#include "spirv/specialize/shader.h"

namespace shadervet::spirv {

struct TypeDifference {
    // From the least to the most serious.
    enum class Kind : uint8_t { Signedness, ShorterVector, Other };

    Kind kind;
    Id produced;
    Id consumed;
    // The innermost struct of the consumer that has the difference in a member, if there is one.
    Id consumer_struct = 0;
    uint32_t member = kNoMember;
};

// Returns the most serious structural difference, and the first among equals. Names, decorations and unknown array
// lengths are ignored. ShorterVector means that the consumer's vector is the shorter one.
std::optional<TypeDifference> find_difference(const Shader& producer, Id produced, const Shader& consumer, Id consumed);

}  // namespace shadervet::spirv
