#pragma once

#include <vector>

#include "spirv/specialize/shader.h"

namespace shadervet::spirv {

// Instructions that every invocation executes: those of the entry point's own function that depend on no decision
// and follow no early exit. A fact of a Shader.
class CertainCode {
  public:
    explicit CertainCode(const Shader& shader);

    // In order.
    std::span<const Instruction> instructions() const { return instructions_; }
    // Those before the first decision, call or demotion. Nothing else runs between them.
    std::span<const Instruction> opening() const { return instructions().first(opening_size_); }
    bool contains(Instruction instruction) const;

  private:
    std::vector<Instruction> instructions_;
    size_t opening_size_ = 0;
};

}  // namespace shadervet::spirv
