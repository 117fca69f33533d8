#include "spirv/analysis/paths/inquiry.h"

namespace shadervet::spirv::flow {

using spv::Op;

void Inquiry::add(Occurrence& occurrence, const Event& event, Condition condition) {
    const Condition added = conditions.both(event.executions, condition);
    occurrence.possible = conditions.either(occurrence.possible, added);
    occurrence.complete = conditions.either(occurrence.complete, conditions.without(added, event.incomplete));
}

std::optional<Witness> Inquiry::demonstrate(const Occurrence& occurrence, uint64_t seed) {
    const auto is_opaque = [&](TermId subject) { return values.terms[subject].is_opaque; };
    try {
        const Condition unavoidable =
            conditions.quantify(conditions.either(occurrence.complete, impossible_), Conditions::For::All, is_opaque);
        const Condition reachable = conditions.quantify(occurrence.complete, Conditions::For::Some, is_opaque);
        Witness witness(values, budget, seed);
        return witness.satisfy(conditions.both(unavoidable, reachable)) ? std::optional(std::move(witness))
                                                                        : std::nullopt;
    } catch (const OutOfBudget&) {
        return std::nullopt;
    }
}

Example Inquiry::example(const Occurrence& occurrence, std::optional<Witness>& witness) const {
    return witness ? Example(values, occurrence.complete, &*witness) : Example(values, occurrence.possible);
}

Waypoint Inquiry::waypoint(Waypoint::Role role, const Event& event) const {
    return {role, static_cast<uint32_t>(event.instruction.data() - shader.module().words().data())};
}

const Event* Inquiry::parting_branch(Example& example, const Event& missed) const {
    Example other(values, missed.executions);
    for (auto index = static_cast<size_t>(&missed - events.data()); index-- > 0;) {
        const Event& event = events[index];
        if (event.kind == Event::Kind::Branch && other.has(event) && example.has(event.arriving) &&
            !example.has(event)) {
            return &event;
        }
    }
    return nullptr;
}

bool Inquiry::emits_vertex(const Event& event) const {
    return event.instruction.is(Op::OpEmitVertex) || (event.instruction.is(Op::OpEmitStreamVertex) &&
                                                      shader.constants().integer(event.instruction.stream()) == 0U);
}

bool Inquiry::ends_primitive(const Event& event) const {
    return event.instruction.is(Op::OpEndPrimitive) ||
           (event.instruction.is(Op::OpEndStreamPrimitive) &&
            shader.constants().integer(event.instruction.stream()).value_or(0) == 0);
}

}  // namespace shadervet::spirv::flow
