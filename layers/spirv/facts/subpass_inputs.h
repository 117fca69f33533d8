// A fragment shader's input attachment variables: `shader.fact<SubpassInputs>()`.
#pragma once

#include <vector>

#include "spirv/specialize/shader.h"

namespace shadervet::spirv {

// A statically used variable that has an InputAttachmentIndex.
struct SubpassInput {
    Id variable;
    Id type;
    uint64_t first;  // The input attachment index of the first element.
    uint64_t last;   // That of the last element, or `first` if the array's length is unknown.
    bool is_array;
    bool is_integer;  // An integer input reads the stencil aspect of a depth/stencil attachment.
    bool is_read;
};

struct SubpassRead {
    SubpassInput input;
    uint64_t index;
    Instruction instruction;  // The OpImageRead. It tests false where only the variable is known to be read.
};

struct SubpassInputs {
    explicit SubpassInputs(const Shader& shader);

    std::vector<SubpassInput> inputs;  // Sorted by variable.
    std::vector<SubpassRead> reads;    // The reads whose input attachment index is known.
};

}  // namespace shadervet::spirv
