#pragma once

#include <vector>

#include "spirv/shader.h"

namespace shadervet::spirv {

// Instructions that every invocation executes: those of the entry point's own function that are in no branch or loop
// and follow no early exit. A fact of a Shader.
class CertainCode {
  public:
    explicit CertainCode(const Shader& shader);

    // In order.
    std::span<const Instruction> instructions() const { return instructions_; }
    bool contains(Instruction instruction) const;

  private:
    std::vector<Instruction> instructions_;
};

}  // namespace shadervet::spirv
