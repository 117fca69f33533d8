// Facts about what an entry point reaches. Each walks all of its code, so ask only when a rule depends on the answer.
#pragma once

#include <map>
#include <unordered_map>

#include "spirv/shader.h"

namespace shadervet {

// The types, constants and variables that the entry point's functions use, directly or through one another.
class UsedGlobals {
  public:
    explicit UsedGlobals(const spirv::Shader& shader);

    bool contains(spirv::Id id) const { return id < is_used_.size() && is_used_[id]; }

  private:
    std::vector<bool> is_used_;
};

// A type has no source line, so a message about one points at the first value of it.
class FirstValues {
  public:
    explicit FirstValues(const spirv::Shader& shader);
    // The type itself, if the code computes no such value.
    spirv::Instruction of(spirv::Instruction type) const;

  private:
    std::unordered_map<spirv::Id, spirv::Instruction> by_type_;
};

// The blocks that remain once each branch on a constant is decided.
class RunnableBlocks {
  public:
    explicit RunnableBlocks(const spirv::Shader& shader);

    bool contains(spirv::Instruction instruction) const;

  private:
    std::map<const uint32_t*, const uint32_t*> blocks_;  // From the label to the last instruction.
};

}  // namespace shadervet
