// Analyses for Shader::fact() that walk all of an entry point's code. Ask for one only when a rule needs the answer.
#pragma once

#include <unordered_map>

#include "spirv/specialize/shader.h"

namespace shadervet::spirv {

// The types, constants and variables that the entry point's functions use, directly or transitively.
class UsedGlobals {
  public:
    explicit UsedGlobals(const Shader& shader);

    bool contains(Id id) const { return id < is_used_.size() && is_used_[id]; }

  private:
    std::vector<bool> is_used_;
};

// Finds the first instruction that computes or stores a value of each type. A type has no source line, so messages
// about a type point there.
class FirstValues {
  public:
    explicit FirstValues(const Shader& shader);
    // Returns the type itself if the code computes no such value.
    Instruction of(Instruction type) const;

  private:
    std::unordered_map<Id, Instruction> by_type_;
};

}  // namespace shadervet::spirv
