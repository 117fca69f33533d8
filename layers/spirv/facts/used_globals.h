// Facts about what an entry point reaches. Each walks all of its code, so ask only when a rule depends on the answer.
#pragma once

#include <unordered_map>

#include "spirv/specialize/shader.h"

namespace shadervet::spirv {

// The types, constants and variables that the entry point's functions use, directly or through one another.
class UsedGlobals {
  public:
    explicit UsedGlobals(const Shader& shader);

    bool contains(Id id) const { return id < is_used_.size() && is_used_[id]; }

  private:
    std::vector<bool> is_used_;
};

// A type has no source line, so a message about one points at the first value of it.
class FirstValues {
  public:
    explicit FirstValues(const Shader& shader);
    // The type itself, if the code computes no such value.
    Instruction of(Instruction type) const;

  private:
    std::unordered_map<Id, Instruction> by_type_;
};

}  // namespace shadervet::spirv
