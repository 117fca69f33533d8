// Checks that an output which is written on some paths is written on all.
//
// The path conditions of the writes are united in trace order. A fault is an execution that reaches a checkpoint, which
// is the end of the shader or an emitted vertex, outside that union. It is demonstrated only if there is one witness
// that misses the write and another that makes it.
#include "spirv/analysis/paths/query.h"

namespace shadervet::spirv::analysis {
namespace {

using Role = Waypoint::Role;

// Picks the write to show in the message: the first that the path skips since its latest vertex, or else the nearest
// other one.
const Event* missed_write(const TraceQuery& query, ConcretePath& path, const Event& end) {
    const Event* passed = nullptr;
    const Event* other = nullptr;
    for (const Event& event : query.events) {
        if (event.kind == Event::Kind::Write) {
            passed = passed == nullptr && (&event < &end || end.ends_shader()) ? &event : passed;
            other = other == nullptr || &event < &end ? &event : other;
        } else if (&event < &end && query.emits_vertex(event) && path.has(event)) {
            passed = nullptr;
        }
    }
    return passed != nullptr ? passed : other;
}

// The first return after the branch that leaves the branch's function.
const Event* return_after(const TraceQuery& query, ConcretePath& path, const Event& branch) {
    for (const Event& event : query.events.subspan(&branch - query.events.data())) {
        if (event.kind == Event::Kind::Return && event.call_depth <= branch.call_depth && path.has(event)) {
            return &event;
        }
    }
    return nullptr;
}

// An event by which the output must have been written, and the condition under which it has been.
using Checkpoint = std::pair<const Event*, Condition>;

std::optional<Fault> find_unwritten_checkpoint(TraceQuery& query, Fault::Kind kind, const ExecutionSet& writing,
                                               std::span<const Checkpoint> checkpoints) {
    ExecutionSet missing;
    for (const auto& [event, written] : checkpoints) {
        query.add(missing, *event, query.conditions.opposite(written));
    }
    if (writing.possible == kNever || missing.possible == kNever) {
        return std::nullopt;
    }
    std::optional<Witness> witness = query.find_witness(missing);
    Fault fault{kind};
    ConcretePath path = query.concrete_path(missing, witness);
    for (const auto& [end, written] : checkpoints) {
        if (!path.has(*end) || path.has(written)) {
            continue;
        }
        const Event& write = *missed_write(query, path, *end);
        const Event* branch = path.has(write) ? nullptr : query.deciding_branch(path, write);
        const Event* last = branch != nullptr && end->ends_shader() ? return_after(query, path, *branch) : end;
        fault.path.push_back(query.waypoint(Role::Write, write));
        if (branch != nullptr) {
            fault.path.push_back(query.waypoint(Role::MissingBranch, *branch));
        }
        fault.path.push_back(
            query.waypoint(end->ends_shader() ? Role::Return : Role::EmitUnwritten, last != nullptr ? *last : *end));
        break;
    }
    fault.is_demonstrated = witness && query.find_witness(writing);
    return fault;
}

}  // namespace

std::optional<Fault> find_path_without_write(TraceQuery& query, Fault::Kind kind) {
    ExecutionSet writing;
    std::vector<Checkpoint> checkpoints;
    for (const Event& event : query.events) {
        if (event.kind == Event::Kind::Write) {
            query.add(writing, event);
        } else if (event.ends_shader()) {
            checkpoints.emplace_back(&event, writing.possible);
        }
    }
    return find_unwritten_checkpoint(query, kind, writing, checkpoints);
}

std::optional<Fault> find_vertex_without_write(TraceQuery& query, Fault::Kind kind) {
    ExecutionSet writing;
    std::vector<Checkpoint> checkpoints;
    Condition written = kNever;
    for (const Event& event : query.events) {
        if (event.kind == Event::Kind::Write) {
            written = query.conditions.either(written, event.executions);
        } else if (query.emits_vertex(event)) {
            query.add(writing, event, written);
            checkpoints.emplace_back(&event, written);
            written = query.conditions.without(written, event.executions);
        }
    }
    return find_unwritten_checkpoint(query, kind, writing, checkpoints);
}

}  // namespace shadervet::spirv::analysis
