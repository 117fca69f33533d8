// Runs all executions of an entry point at once, with calls followed and loops unrolled.
#pragma once

#include "spirv/analysis/symbolic/slice.h"
#include "spirv/analysis/symbolic/values.h"

namespace shadervet::spirv::flow {

struct Event {
    enum class Kind : uint8_t { Write, TrackedOpcode, Branch, Return };

    Kind kind;
    Instruction instruction;
    Condition executions;  // Those in which it happens. For a branch, those that take this one of its sides.
    // Those for which earlier events may be missing, since iterations of a loop were left out.
    Condition incomplete = kNever;
    uint32_t call_depth = 0;
    Condition arriving = kNever;  // Of a branch: those that take any side.
    Value value = nullptr;        // Of a write, if the watch needs it.

    bool ends_shader() const { return kind == Kind::Return && call_depth == 0; }
};

struct Trace {
    // For each execution, its events are in the order in which they happen. An initializer is the first write.
    std::vector<Event> events;
    // Combinations of unknown values that no execution which comes to an end can have.
    Condition impossible = kNever;
};

// How many iterations of a loop are followed. One more, on unknown values, then stands for the last.
struct Unrolling {
    uint32_t certain;     // While no execution leaves the loop.
    uint32_t counted;     // While some leave, but a constant bounds the loop.
    uint32_t open_ended;  // Otherwise.
};

Trace execute(const Shader& shader, const ControlFlowGraph& graph, const Slice& slice,
              const SlicingCriterion& criterion, Unrolling unrolling, Values& values);

}  // namespace shadervet::spirv::flow
