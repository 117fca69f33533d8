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

// The first of the most serious differences in structure. Names and decorations do not count, nor does a length that
// has no value. ShorterVector means that the consumer's is shorter.
std::optional<TypeDifference> find_difference(const Shader& producer, Id produced, const Shader& consumer, Id consumed);

}  // namespace shadervet::spirv
