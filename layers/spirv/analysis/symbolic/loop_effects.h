// Summarizes what a loop may modify, so that symbolic execution can skip iterations.
//
// One scan covers the loop's sliced instructions and those of its callees. It recognizes simple induction variables, of
// the form `i = i + constant`; of anything else it records only that it changes.
#pragma once

#include <map>

#include "spirv/analysis/symbolic/budget.h"
#include "spirv/analysis/symbolic/slice.h"

namespace shadervet::spirv::analysis {

struct LoopEffects {
    // The variables, parameters and header phis that may change. The value is true for a counter, which only grows by
    // small constants.
    std::map<Id, bool> changed;
    // Whether the loop writes the tracked output or executes a tracked opcode.
    bool has_events = false;
};

LoopEffects effects_of_loop(const Shader& shader, const ControlFlowGraph& graph, const Slice& slice, BlockIndex header,
                            Budget& budget);

}  // namespace shadervet::spirv::analysis
