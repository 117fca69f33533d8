// Instructions that a workgroup has to execute once, and together.
#include <algorithm>
#include <unordered_set>

#include "spirv/analysis/paths/inquiry.h"
#include "spirv/analysis/symbolic/built_ins.h"

namespace shadervet::spirv::flow {
namespace {

using Role = Waypoint::Role;

bool is_call(const Event& event) { return event.kind == Event::Kind::Watched; }

bool reads_invocation(Inquiry& inquiry, Condition condition) {
    const Terms& terms = inquiry.values.terms;
    const Scalar address = kAddress.with_bits(built_in_address(spv::BuiltIn::LocalInvocationIndex));
    std::vector<TermId> pending;
    for (const Condition part : inquiry.conditions.parts(condition)) {
        inquiry.budget.spend();
        pending.push_back(inquiry.conditions.test(part).subject);
    }
    for (std::unordered_set<TermId> seen; !pending.empty();) {
        inquiry.budget.spend();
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

// An invocation that does not come to the event, although another of its workgroup does.
std::optional<Witness> find_invocation_outside(Inquiry& inquiry, const Event& event) {
    constexpr uint64_t kWorkgroupsTried = 24;
    constexpr uint64_t kInvocationsTried = 256;
    const uint64_t address = built_in_address(spv::BuiltIn::LocalInvocationIndex);
    const uint64_t count = std::min(inquiry.shader.workgroup_invocations().value_or(0), kInvocationsTried);
    Occurrence arriving;
    inquiry.add(arriving, event);
    for (uint64_t seed = 0; seed < kWorkgroupsTried; ++seed) {
        std::optional<Witness> witness = inquiry.demonstrate(arriving, seed);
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

std::optional<Fault> find_second_call(Inquiry& inquiry, Fault::Kind kind) {
    Condition has_called = kNever;
    Occurrence repeating;
    for (const Event& event : inquiry.events) {
        if (is_call(event)) {
            inquiry.add(repeating, event, has_called);
            has_called = inquiry.conditions.either(has_called, event.executions);
        }
    }
    if (repeating.possible == kNever) {
        return std::nullopt;
    }
    std::optional<Witness> witness = inquiry.demonstrate(repeating);
    Example example = inquiry.example(repeating, witness);
    Fault fault{kind, witness.has_value()};
    for (const Event& event : inquiry.events) {
        if (is_call(event) && fault.path.size() < 2 && example.has(event)) {
            fault.path.push_back(inquiry.waypoint(fault.path.empty() ? Role::Call : Role::SecondCall, event));
        }
    }
    return fault;
}

// The call ends the shader, so a path that returns has not made it.
std::optional<Fault> find_path_without_call(Inquiry& inquiry, Fault::Kind kind) {
    Occurrence returning;
    for (const Event& event : inquiry.events) {
        if (event.ends_shader()) {
            inquiry.add(returning, event);
        }
    }
    if (returning.possible == kNever) {
        return std::nullopt;
    }
    std::optional<Witness> witness = inquiry.demonstrate(returning);
    Example example = inquiry.example(returning, witness);
    Fault fault{kind, witness.has_value()};
    if (const auto call = std::ranges::find_if(inquiry.events, is_call); call != inquiry.events.end()) {
        fault.path.push_back(inquiry.waypoint(Role::Call, *call));
        if (const Event* branch = inquiry.parting_branch(example, *call)) {
            fault.path.push_back(inquiry.waypoint(Role::MissingBranch, *branch));
        }
    }
    const auto end = std::ranges::find_if(
        inquiry.events, [&](const Event& event) { return event.ends_shader() && example.has(event); });
    if (end != inquiry.events.end()) {
        fault.path.push_back(inquiry.waypoint(Role::Return, *end));
    }
    return fault;
}

std::optional<Fault> find_divergent_call(Inquiry& inquiry, Fault::Kind kind) {
    for (const Event& event : inquiry.events) {
        if (!is_call(event) || !reads_invocation(inquiry, event.executions)) {
            continue;
        }
        if (std::optional<Witness> witness = find_invocation_outside(inquiry, event)) {
            Example example(inquiry.values, kAlways, &*witness);
            Fault fault{kind, true, {inquiry.waypoint(Role::Call, event)}};
            if (const Event* branch = inquiry.parting_branch(example, event)) {
                fault.path.push_back(inquiry.waypoint(Role::MissingBranch, *branch));
            }
            return fault;
        }
    }
    return std::nullopt;
}

}  // namespace shadervet::spirv::flow
