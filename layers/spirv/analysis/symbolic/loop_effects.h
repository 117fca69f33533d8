// What some iterations of a loop, with the functions that it calls, can do.
#pragma once

#include <map>

#include "spirv/analysis/symbolic/budget.h"
#include "spirv/analysis/symbolic/slice.h"

namespace shadervet::spirv::flow {

struct LoopEffects {
    // The variables, parameters and phis of the header that may change. True for a counter, to which only positive
    // constants are added.
    std::map<Id, bool> changed;
    bool has_events = false;
};

LoopEffects effects_of_loop(const Shader& shader, const ControlFlowGraph& graph, const Slice& slice, BlockIndex header,
                            Budget& budget);

}  // namespace shadervet::spirv::flow
