// Which instructions can run under one specialization.
#pragma once

#include <map>

#include "spirv/specialize/shader.h"

namespace shadervet::spirv {

// The blocks that remain once each branch on a constant is decided.
class RunnableBlocks {
  public:
    explicit RunnableBlocks(const Shader& shader);

    bool contains(Instruction instruction) const;

  private:
    std::map<const uint32_t*, const uint32_t*> blocks_;  // From the label to the last instruction.
};

}  // namespace shadervet::spirv
