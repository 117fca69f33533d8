// Checks that Layer and ViewportIndex are the same for all vertices of a primitive.
//
// For a geometry shader, the trace is replayed with the state of the current strip kept as path conditions. For a
// vertex or tessellation evaluation shader, the output is evaluated at sample values of VertexIndex or TessCoord; a
// value that varies with any other input is not reported.
#include <algorithm>

#include "spirv/analysis/paths/query.h"
#include "spirv/analysis/symbolic/built_ins.h"

namespace shadervet::spirv::analysis {
namespace {

using Role = Waypoint::Role;

// The state of the output. It keeps its value after a vertex is emitted: the specification makes it undefined, but the
// usual cube-map shader relies on that.
struct Output {
    Condition is_written = kNever;
    Value value = nullptr;

    void take(Values& values, Condition executions, const Output& other) {
        is_written = values.conditions.choose(executions, other.is_written, is_written);
        value = values.choose(executions, other.value, value);
    }
};

// Returns the condition under which two values differ. That is certain only if they are a constant apart. The
// application may keep any other two equal, so their condition includes an opaque term, which rules out a witness and
// makes the fault a warning.
Condition terms_differ(Values& values, TermId left, TermId right) {
    Terms& terms = values.terms;
    const auto [left_base, left_offset] = terms.split_offset(left);
    const auto [right_base, right_offset] = terms.split_offset(right);
    if (left_base == right_base) {
        return Condition{left_offset != right_offset};
    }
    if (terms[left].shape == terms[right].shape) {
        return kNever;
    }
    const Condition suspicion = terms.is_true(terms.opaque(kBool, 0, {}));
    return values.conditions.both(suspicion, terms.compare({.less = true, .greater = true}, left, right));
}

Condition outputs_differ(Values& values, const Output& left, const Output& right, Condition executions) {
    Conditions& conditions = values.conditions;
    const Condition written = conditions.both(executions, conditions.both(left.is_written, right.is_written));
    const Condition one_is_written =
        conditions.choose(left.is_written, conditions.opposite(right.is_written), right.is_written);
    Condition differ = conditions.both(executions, one_is_written);
    if (written != kNever && left.value != right.value) {
        const Condition by_value =
            values.relate(values.restrict_to(left.value, written), values.restrict_to(right.value, written),
                          [&](TermId one, TermId other) { return terms_differ(values, one, other); });
        differ = conditions.either(differ, conditions.both(written, by_value));
    }
    return differ;
}

// An emitted vertex, with the conditions under which it differs from the previous one, and under which it completes a
// primitive in a strip whose values differ.
struct Vertex {
    const Event* emit;
    Condition differs;
    Condition is_faulty;
};

std::vector<Waypoint> path_to_mixed_strip(const TraceQuery& query, ConcretePath& path,
                                          std::span<const Vertex> vertices) {
    const Event* second = nullptr;
    for (const Vertex& vertex : vertices) {
        second = path.has(vertex.differs) ? vertex.emit : second;
        if (path.has(vertex.is_faulty)) {
            break;
        }
    }
    std::vector<Waypoint> earlier;
    std::vector<Waypoint> latest;
    std::optional<Waypoint> write;
    for (const Event& event : query.events.first(second != nullptr ? second - query.events.data() + 1 : 0)) {
        if (event.kind == Event::Kind::Write && path.has(event)) {
            write = query.waypoint(Role::Write, event);
            if (const Term& term = path.term_of(event.value); term.is_constant()) {
                write->value = static_cast<int32_t>(term.constant.value.bits);
            }
        } else if (query.emits_vertex(event) && path.has(event)) {
            earlier = std::move(latest);
            latest = write ? std::vector{*write, query.waypoint(Role::Emit, event)}
                           : std::vector{query.waypoint(Role::EmitUnwritten, event)};
        }
    }
    earlier.insert(earlier.end(), latest.begin(), latest.end());
    return earlier;
}

using Corner = std::array<double, 2>;

// Evaluates the output at consecutive vertex indexes, or at the corners of the patch. Empty if any value is unknown.
std::vector<uint64_t> sample(const Shader& shader, Witness& witness, const Output& output) {
    constexpr uint32_t kVertexIndexes = 13;
    constexpr std::array<Corner, 3> kCorners = {{{0, 0}, {1, 0}, {0, 1}}};
    const bool is_surface = shader.has(spv::ExecutionMode::Triangles) || shader.has(spv::ExecutionMode::Quads);
    const bool is_vertex = shader.model() == spv::ExecutionModel::Vertex;
    const uint32_t corners = is_surface ? 3 : 2;
    std::vector<uint64_t> samples;
    for (uint32_t index = 0; index < (is_vertex ? kVertexIndexes : corners); ++index) {
        witness.set(built_in_address(spv::BuiltIn::VertexIndex), kInteger.with_bits(index));
        for (uint32_t axis = 0; axis < 2 && !is_vertex; ++axis) {
            witness.set(built_in_address(spv::BuiltIn::TessCoord, axis), *scalar_near(kFloat, kCorners[index][axis]));
        }
        const std::optional<Approximation> value =
            witness.holds(output.is_written) == true ? witness.evaluate(output.value) : std::nullopt;
        if (!value) {
            return {};
        }
        samples.push_back(value->value.bits);
    }
    return samples;
}

// Whether some primitive must have differing vertices. A draw may group vertex indexes in any way, so each sample has
// to differ from the next. A tessellated patch is connected, so any difference is enough.
bool must_differ(const Shader& shader, std::span<const uint64_t> samples) {
    return shader.model() == spv::ExecutionModel::Vertex
               ? std::ranges::adjacent_find(samples) == samples.end()
               : std::ranges::adjacent_find(samples, std::not_equal_to()) != samples.end();
}

}  // namespace

std::optional<Fault> find_mixed_strip(TraceQuery& query, Fault::Kind kind) {
    Conditions& conditions = query.conditions;
    const bool has_lines = query.shader.has(spv::ExecutionMode::OutputLineStrip);
    Output current;
    Output emitted;
    // The conditions under which the current strip has at least one vertex, at least two, and differing values.
    Condition has_one = kNever;
    Condition has_two = kNever;
    Condition is_mixed = kNever;
    ExecutionSet faulty;
    std::vector<Vertex> vertices;
    for (const Event& event : query.events) {
        const Condition here = event.executions;
        if (event.kind == Event::Kind::Write) {
            current.take(query.values, here, {kAlways, event.value});
        } else if (query.ends_primitive(event)) {
            for (Condition* state : {&has_one, &has_two, &is_mixed}) {
                *state = conditions.without(*state, here);
            }
        } else if (query.emits_vertex(event)) {
            const Condition differs = outputs_differ(query.values, emitted, current, conditions.both(here, has_one));
            is_mixed = conditions.either(is_mixed, differs);
            const Condition is_faulty = conditions.both(is_mixed, conditions.both(here, has_lines ? has_one : has_two));
            query.add(faulty, event, is_faulty);
            vertices.push_back({&event, differs, is_faulty});
            has_two = conditions.choose(here, has_one, has_two);
            has_one = conditions.either(has_one, here);
            emitted.take(query.values, here, current);
        }
    }
    if (faulty.possible == kNever) {
        return std::nullopt;
    }
    std::optional<Witness> witness = query.find_witness(faulty);
    ConcretePath path = query.concrete_path(faulty, witness);
    return Fault{kind, witness.has_value(), path_to_mixed_strip(query, path, vertices)};
}

std::optional<Fault> find_value_by_vertex(TraceQuery& query, Fault::Kind kind) {
    constexpr uint64_t kChoicesOfOtherInputs = 8;
    Output output;
    for (const Event& event : query.events) {
        if (event.kind == Event::Kind::Write) {
            output.take(query.values, event.executions, {kAlways, event.value});
        }
    }
    const Event* write = nullptr;
    for (uint64_t seed = 0; seed < kChoicesOfOtherInputs; ++seed) {
        Witness witness(query.values, query.budget, seed, seed == 0 ? Witness::Start::Zero : Witness::Start::Random);
        const std::vector<uint64_t> samples = sample(query.shader, witness, output);
        if (samples.empty()) {
            continue;
        }
        if (!must_differ(query.shader, samples)) {
            return std::nullopt;
        }
        ConcretePath path(query.values, kAlways, &witness);
        for (const Event& event : query.events) {
            write = event.kind == Event::Kind::Write && path.has(event) ? &event : write;
        }
    }
    if (write == nullptr) {
        return std::nullopt;
    }
    // Points are valid. A vertex shader does not know the topology, and an evaluation shader that names no vertex
    // order leaves such modes to the control shader.
    const bool knows_topology =
        query.shader.has(spv::ExecutionMode::VertexOrderCw) || query.shader.has(spv::ExecutionMode::VertexOrderCcw);
    return Fault{
        kind, knows_topology && query.events.back().incomplete == kNever, {query.waypoint(Role::Write, *write)}};
}

}  // namespace shadervet::spirv::analysis
