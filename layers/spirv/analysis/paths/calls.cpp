// Checks that OpSetMeshOutputsEXT and OpEmitMeshTasksEXT are executed the right number of times, and in uniform control
// flow.
//
// A call is repeated if the path conditions of two call events overlap. It is not uniform if a witness reaches it and
// no longer does when only LocalInvocationIndex changes. Other sources of divergence are not detected.
#include <algorithm>
#include <unordered_set>

#include "spirv/analysis/paths/query.h"
#include "spirv/analysis/symbolic/built_ins.h"

namespace shadervet::spirv::analysis {
namespace {

using Role = Waypoint::Role;

bool is_call(const Event& event) { return event.kind == Event::Kind::TrackedOpcode; }

// Whether the condition depends on LocalInvocationIndex, from which the local and global IDs are derived.
bool reads_invocation(TraceQuery& query, Condition condition) {
    const Terms& terms = query.values.terms;
    const Scalar address = kAddress.with_bits(built_in_address(spv::BuiltIn::LocalInvocationIndex));
    std::vector<TermId> pending;
    for (const Condition part : query.conditions.nodes_of(condition)) {
        query.budget.spend();
        pending.push_back(query.conditions.node(part).subject);
    }
    for (std::unordered_set<TermId> seen; !pending.empty();) {
        query.budget.spend();
        const TermId id = pending.back();
        pending.pop_back();
        if (terms[id].is_constant() && terms[id].constant.value == address) {
            return true;
        }
        if (seen.insert(id).second) {
            pending.insert(pending.end(), terms[id].operands.begin(), terms[id].operands.end());
        }
    }
    return false;
}

// Searches for the inputs of an invocation that misses the event, although another in its workgroup reaches it.
std::optional<Witness> find_invocation_outside(TraceQuery& query, const Event& event) {
    constexpr uint64_t kWorkgroupsTried = 24;
    constexpr uint64_t kInvocationsTried = 256;
    const uint64_t address = built_in_address(spv::BuiltIn::LocalInvocationIndex);
    const uint64_t count = std::min(query.shader.workgroup_invocations().value_or(0), kInvocationsTried);
    ExecutionSet arriving;
    query.add(arriving, event);
    for (uint64_t seed = 0; seed < kWorkgroupsTried; ++seed) {
        std::optional<Witness> witness = query.find_witness(arriving, seed);
        if (!witness) {
            break;
        }
        for (uint64_t index = 0; index < count; ++index) {
            witness->set(address, kInteger.with_bits(index));
            if (witness->holds(event.executions) == false) {
                return witness;
            }
        }
    }
    return std::nullopt;
}

}  // namespace

std::optional<Fault> find_second_call(TraceQuery& query, Fault::Kind kind) {
    Condition has_called = kNever;
    ExecutionSet repeating;
    for (const Event& event : query.events) {
        if (is_call(event)) {
            query.add(repeating, event, has_called);
            has_called = query.conditions.either(has_called, event.executions);
        }
    }
    if (repeating.possible == kNever) {
        return std::nullopt;
    }
    std::optional<Witness> witness = query.find_witness(repeating);
    ConcretePath path = query.concrete_path(repeating, witness);
    Fault fault{kind, witness.has_value()};
    for (const Event& event : query.events) {
        if (is_call(event) && fault.path.size() < 2 && path.has(event)) {
            fault.path.push_back(query.waypoint(fault.path.empty() ? Role::Call : Role::SecondCall, event));
        }
    }
    return fault;
}

// The call ends the shader, so a path that returns has not made it.
std::optional<Fault> find_path_without_call(TraceQuery& query, Fault::Kind kind) {
    ExecutionSet returning;
    for (const Event& event : query.events) {
        if (event.ends_shader()) {
            query.add(returning, event);
        }
    }
    if (returning.possible == kNever) {
        return std::nullopt;
    }
    std::optional<Witness> witness = query.find_witness(returning);
    ConcretePath path = query.concrete_path(returning, witness);
    Fault fault{kind, witness.has_value()};
    if (const auto call = std::ranges::find_if(query.events, is_call); call != query.events.end()) {
        fault.path.push_back(query.waypoint(Role::Call, *call));
        if (const Event* branch = query.deciding_branch(path, *call)) {
            fault.path.push_back(query.waypoint(Role::MissingBranch, *branch));
        }
    }
    const auto end =
        std::ranges::find_if(query.events, [&](const Event& event) { return event.ends_shader() && path.has(event); });
    if (end != query.events.end()) {
        fault.path.push_back(query.waypoint(Role::Return, *end));
    }
    return fault;
}

std::optional<Fault> find_divergent_call(TraceQuery& query, Fault::Kind kind) {
    for (const Event& event : query.events) {
        if (!is_call(event) || !reads_invocation(query, event.executions)) {
            continue;
        }
        if (std::optional<Witness> witness = find_invocation_outside(query, event)) {
            ConcretePath path(query.values, kAlways, &*witness);
            Fault fault{kind, true, {query.waypoint(Role::Call, event)}};
            if (const Event* branch = query.deciding_branch(path, event)) {
                fault.path.push_back(query.waypoint(Role::MissingBranch, *branch));
            }
            return fault;
        }
    }
    return std::nullopt;
}

}  // namespace shadervet::spirv::analysis
