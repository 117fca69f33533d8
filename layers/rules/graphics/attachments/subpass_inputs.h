// A fragment shader's input attachment variables: `shader.fact<SubpassInputs>()`.
#pragma once

#include <vector>

#include "model/stage.h"
#include "report/findings.h"
#include "spirv/shader.h"

namespace shadervet {

// A statically used variable that has an InputAttachmentIndex.
struct SubpassInput {
    spirv::Id variable;
    spirv::Id type;
    uint64_t first;
    uint64_t last;  // Equal to `first` for an array of unknown length.
    bool is_array;
    bool is_integer;  // Of a depth/stencil attachment, it then reads the stencil aspect.
    bool is_read;
};

struct SubpassRead {
    SubpassInput input;
    uint64_t index;
    spirv::Instruction instruction;  // Absent if the image reaches its read by a way that is not followed.
};

struct SubpassInputs {
    explicit SubpassInputs(const spirv::Shader& shader);

    std::vector<SubpassInput> inputs;  // Sorted by variable.
    std::vector<SubpassRead> reads;    // Those whose input attachment index is known.
};

// The rule that needs no attachments, for a stage of any route whose shader is valid.
void check_subpass_input_overlap(const Stage& stage, Findings& findings);

}  // namespace shadervet
