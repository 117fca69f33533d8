// A fragment shader's input attachment variables: `shader.fact<SubpassInputs>()`.
#pragma once

#include <vector>

#include "spirv/specialize/shader.h"

namespace shadervet::spirv {

// A statically used variable that has an InputAttachmentIndex.
struct SubpassInput {
    Id variable;
    Id type;
    uint64_t first;
    uint64_t last;  // Equal to `first` for an array of unknown length.
    bool is_array;
    bool is_integer;  // Of a depth/stencil attachment, it then reads the stencil aspect.
    bool is_read;
};

struct SubpassRead {
    SubpassInput input;
    uint64_t index;
    Instruction instruction;  // Absent if the image reaches its read by a way that is not followed.
};

struct SubpassInputs {
    explicit SubpassInputs(const Shader& shader);

    std::vector<SubpassInput> inputs;  // Sorted by variable.
    std::vector<SubpassRead> reads;    // Those whose input attachment index is known.
};

}  // namespace shadervet::spirv
