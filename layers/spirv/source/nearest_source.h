// Finds a source line for any instruction, also for those that compilers give none: types, decorations, variables and
// entry points.
#pragma once

#include "spirv/source/source_lines.h"

namespace shadervet::spirv {

struct NearestSource {
    SourceLocation place;
    const char* remark;  // How the line is related to the instruction. Empty if it is the instruction's own.
};

// The module may be invalid. `complaint` is the validator's text about the instruction, which may name a member.
std::optional<NearestSource> nearest_source(const Module& module, Instruction instruction, std::string_view complaint);

}  // namespace shadervet::spirv
