// Picks one execution that satisfies a path condition, so that a message can show its path.
//
// Each subject takes the value that the witness gives it. If there is no witness or no such value, it takes any value
// that keeps the condition satisfiable, so the path is then not known to be feasible.
#pragma once

#include "spirv/analysis/symbolic/execution.h"
#include "spirv/analysis/symbolic/witness.h"

namespace shadervet::spirv::analysis {

class ConcretePath {
  public:
    ConcretePath(const Values& values, Condition condition, Witness* witness = nullptr);

    // Whether the condition holds, or the event happens, in this execution.
    bool has(Condition condition);
    bool has(const Event& event) { return has(event.executions); }
    // The value's term in this execution.
    const Term& term_of(Value value);

  private:
    std::optional<Ordinal> ordinal_of(TermId subject);

    const Values& values_;
    Witness* witness_;
    std::unordered_map<TermId, std::optional<Ordinal>> ordinals_;
    std::unordered_map<Condition, bool> outcomes_ = {{kNever, false}, {kAlways, true}};
};

}  // namespace shadervet::spirv::analysis
