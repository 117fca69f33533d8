#include "spirv/analysis/paths/query.h"

namespace shadervet::spirv::analysis {

using spv::Op;

void TraceQuery::add(ExecutionSet& set, const Event& event, Condition condition) {
    const Condition added = conditions.both(event.executions, condition);
    set.possible = conditions.either(set.possible, added);
    set.complete = conditions.either(set.complete, conditions.without(added, event.incomplete));
}

std::optional<Witness> TraceQuery::find_witness(const ExecutionSet& set, uint64_t seed) {
    const auto is_opaque = [&](TermId subject) { return values.terms[subject].is_opaque; };
    try {
        // The inputs must work for all values of the opaque terms, apart from impossible ones, and for at least one.
        const Condition unavoidable =
            conditions.quantify(conditions.either(set.complete, impossible_), Conditions::For::All, is_opaque);
        const Condition reachable = conditions.quantify(set.complete, Conditions::For::Some, is_opaque);
        Witness witness(values, budget, seed);
        return witness.satisfy(conditions.both(unavoidable, reachable)) ? std::optional(std::move(witness))
                                                                        : std::nullopt;
    } catch (const OutOfBudget&) {
        return std::nullopt;
    }
}

ConcretePath TraceQuery::concrete_path(const ExecutionSet& set, std::optional<Witness>& witness) const {
    return witness ? ConcretePath(values, set.complete, &*witness) : ConcretePath(values, set.possible);
}

Waypoint TraceQuery::waypoint(Waypoint::Role role, const Event& event) const {
    return {role, static_cast<uint32_t>(event.instruction.data() - shader.module().words().data())};
}

const Event* TraceQuery::deciding_branch(ConcretePath& path, const Event& missed) const {
    ConcretePath other(values, missed.executions);
    for (auto index = static_cast<size_t>(&missed - events.data()); index-- > 0;) {
        const Event& event = events[index];
        if (event.kind == Event::Kind::Branch && other.has(event) && path.has(event.arriving) && !path.has(event)) {
            return &event;
        }
    }
    return nullptr;
}

bool TraceQuery::emits_vertex(const Event& event) const {
    return event.instruction.is(Op::OpEmitVertex) || (event.instruction.is(Op::OpEmitStreamVertex) &&
                                                      shader.constants().integer(event.instruction.stream()) == 0U);
}

bool TraceQuery::ends_primitive(const Event& event) const {
    return event.instruction.is(Op::OpEndPrimitive) ||
           (event.instruction.is(Op::OpEndStreamPrimitive) &&
            shader.constants().integer(event.instruction.stream()).value_or(0) == 0);
}

}  // namespace shadervet::spirv::analysis
