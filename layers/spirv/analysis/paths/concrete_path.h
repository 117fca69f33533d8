#pragma once

#include "spirv/analysis/symbolic/execution.h"
#include "spirv/analysis/symbolic/witness.h"

namespace shadervet::spirv::flow {

// One execution in which a condition holds, for showing its path. Where there is no witness, or the witness gives a
// subject no value, any value that suits the condition is taken.
class ConcretePath {
  public:
    ConcretePath(const Values& values, Condition condition, Witness* witness = nullptr);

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

}  // namespace shadervet::spirv::flow
