// Finds the instructions that every invocation executes, a cheap subset of those that post-dominate the entry block.
//
// One walk over the entry point's function follows unconditional branches. If the function has a single exit, the walk
// jumps from a conditional branch to the merge block of the outermost construct; otherwise it stops there. It also
// stops at a call that may end the invocation, and does not look inside callees.
#pragma once

#include <vector>

#include "spirv/specialize/shader.h"

namespace shadervet::spirv {

// Get it with Shader::fact<UnconditionalCode>().
class UnconditionalCode {
  public:
    explicit UnconditionalCode(const Shader& shader);

    // In the order of the module.
    std::span<const Instruction> instructions() const { return instructions_; }
    // The instructions before the first conditional branch, call or demotion. Nothing else runs between them.
    std::span<const Instruction> straight_line_prefix() const { return instructions().first(opening_size_); }
    bool contains(Instruction instruction) const;

  private:
    std::vector<Instruction> instructions_;
    size_t opening_size_ = 0;
};

}  // namespace shadervet::spirv
