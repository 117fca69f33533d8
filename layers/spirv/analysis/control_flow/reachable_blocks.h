// Finds the instructions that are reachable from an entry point under one specialization.
//
// A worklist follows branches and calls. A branch on a constant or specialization constant takes only the chosen side;
// any other condition, even one computed from constants inside the function, takes all sides.
#pragma once

#include <map>

#include "spirv/specialize/shader.h"

namespace shadervet::spirv {

class ReachableBlocks {
  public:
    explicit ReachableBlocks(const Shader& shader);

    bool contains(Instruction instruction) const;

  private:
    std::map<const uint32_t*, const uint32_t*> blocks_;  // Maps a block's first instruction to its last.
};

}  // namespace shadervet::spirv
