// Symbolic execution of a program slice. The result is a trace of events, each with its path condition.
//
// States are merged where control flow joins, so paths are never enumerated: blocks run in structured order, once for
// all executions that reach them. Calls are followed and loops are unrolled up to a limit. Past it, whatever the loop
// changes becomes unknown and one more iteration stands for the last. Every loop is assumed to end.
#pragma once

#include "spirv/analysis/symbolic/slice.h"
#include "spirv/analysis/symbolic/values.h"

namespace shadervet::spirv::analysis {

struct Event {
    enum class Kind : uint8_t { Write, TrackedOpcode, Branch, Return };

    Kind kind;
    Instruction instruction;
    Condition executions;  // The path condition. For a branch, that of the side that this event stands for.
    // The executions that may lack earlier events, because loop iterations were skipped.
    Condition incomplete = kNever;
    uint32_t call_depth = 0;
    Condition arriving = kNever;  // For a branch: the path condition before it.
    Value value = nullptr;        // For a write: the stored value, if the slicing criterion needs it.

    bool ends_shader() const { return kind == Kind::Return && call_depth == 0; }
};

struct Trace {
    // The events of any one execution are in the order in which they happen. An initializer counts as the first write.
    std::vector<Event> events;
    // The executions that would repeat a loop after its last iteration. Loops are assumed to end, so they cannot occur.
    Condition impossible = kNever;
};

// Limits on the iterations of a loop that are unrolled.
struct Unrolling {
    uint32_t certain;     // While all executions stay in the loop.
    uint32_t counted;     // While some exit early, but the loop has a constant bound.
    uint32_t open_ended;  // For any other loop.
};

Trace execute(const Shader& shader, const ControlFlowGraph& graph, const Slice& slice,
              const SlicingCriterion& criterion, Unrolling unrolling, Values& values);

}  // namespace shadervet::spirv::analysis
