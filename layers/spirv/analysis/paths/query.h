// The queries that find faults in a trace of symbolic execution, and the operations that they share.
#pragma once

#include "spirv/analysis/paths/concrete_path.h"
#include "spirv/analysis/paths/faults.h"

namespace shadervet::spirv::analysis {

// The executions in which something happens, such as a fault.
struct ExecutionSet {
    Condition possible = kNever;
    Condition complete = kNever;  // The subset for which no events were lost to skipped loop iterations.
};

class TraceQuery {
  public:
    TraceQuery(const Shader& analysed, Values& computed, const Trace& trace, Budget& search_budget)
        : shader(analysed),
          values(computed),
          conditions(computed.conditions),
          events(trace.events),
          budget(search_budget),
          impossible_(trace.impossible) {}

    // Adds to the set the executions that reach the event and satisfy the condition.
    void add(ExecutionSet& set, const Event& event, Condition condition = kAlways);
    // Searches for inputs that put an execution into the set, whatever the unknown values are.
    std::optional<Witness> find_witness(const ExecutionSet& set, uint64_t seed = 0);
    ConcretePath concrete_path(const ExecutionSet& set, std::optional<Witness>& witness) const;

    Waypoint waypoint(Waypoint::Role role, const Event& event) const;
    // Returns the branch at which the path turns away from an execution that reaches the event, or null if there is
    // none.
    const Event* deciding_branch(ConcretePath& path, const Event& missed) const;
    // Geometry shaders rasterize stream 0 unless the pipeline says otherwise, so only that one is followed.
    bool emits_vertex(const Event& event) const;
    bool ends_primitive(const Event& event) const;

    const Shader& shader;
    Values& values;
    Conditions& conditions;
    std::span<const Event> events;
    Budget& budget;  // For the search for witnesses, separate from that of the execution.

  private:
    Condition impossible_;
};

using FaultFinder = std::optional<Fault> (*)(TraceQuery&, Fault::Kind);

// In writes.cpp.
std::optional<Fault> find_path_without_write(TraceQuery& query, Fault::Kind kind);
std::optional<Fault> find_vertex_without_write(TraceQuery& query, Fault::Kind kind);
// In primitives.cpp.
std::optional<Fault> find_mixed_strip(TraceQuery& query, Fault::Kind kind);
std::optional<Fault> find_value_by_vertex(TraceQuery& query, Fault::Kind kind);
// In calls.cpp.
std::optional<Fault> find_second_call(TraceQuery& query, Fault::Kind kind);
std::optional<Fault> find_path_without_call(TraceQuery& query, Fault::Kind kind);
std::optional<Fault> find_divergent_call(TraceQuery& query, Fault::Kind kind);

}  // namespace shadervet::spirv::analysis
