// An output that is written on some paths has to be written on all.
#include "spirv/analysis/paths/inquiry.h"

namespace shadervet::spirv::flow {
namespace {

using Role = Waypoint::Role;

// The write that was meant for the example: the first that it passes by since its latest vertex. Failing that, the
// nearest other one.
const Event* missed_write(const Inquiry& inquiry, Example& example, const Event& end) {
    const Event* passed = nullptr;
    const Event* other = nullptr;
    for (const Event& event : inquiry.events) {
        if (event.kind == Event::Kind::Write) {
            passed = passed == nullptr && (&event < &end || end.ends_shader()) ? &event : passed;
            other = other == nullptr || &event < &end ? &event : other;
        } else if (&event < &end && inquiry.emits_vertex(event) && example.has(event)) {
            passed = nullptr;
        }
    }
    return passed != nullptr ? passed : other;
}

// The first return after the branch that leaves the branch's function.
const Event* return_after(const Inquiry& inquiry, Example& example, const Event& branch) {
    for (const Event& event : inquiry.events.subspan(&branch - inquiry.events.data())) {
        if (event.kind == Event::Kind::Return && event.call_depth <= branch.call_depth && example.has(event)) {
            return &event;
        }
    }
    return nullptr;
}

// An event at which the output has to have been written, and the executions for which it has.
using Deadline = std::pair<const Event*, Condition>;

std::optional<Fault> conclude(Inquiry& inquiry, Fault::Kind kind, const Occurrence& writing,
                              std::span<const Deadline> deadlines) {
    Occurrence missing;
    for (const auto& [event, written] : deadlines) {
        inquiry.add(missing, *event, inquiry.conditions.opposite(written));
    }
    if (writing.possible == kNever || missing.possible == kNever) {
        return std::nullopt;
    }
    std::optional<Witness> witness = inquiry.demonstrate(missing);
    Fault fault{kind};
    Example example = inquiry.example(missing, witness);
    for (const auto& [end, written] : deadlines) {
        if (!example.has(*end) || example.has(written)) {
            continue;
        }
        const Event& write = *missed_write(inquiry, example, *end);
        const Event* branch = example.has(write) ? nullptr : inquiry.parting_branch(example, write);
        const Event* last = branch != nullptr && end->ends_shader() ? return_after(inquiry, example, *branch) : end;
        fault.path.push_back(inquiry.waypoint(Role::Write, write));
        if (branch != nullptr) {
            fault.path.push_back(inquiry.waypoint(Role::MissingBranch, *branch));
        }
        fault.path.push_back(
            inquiry.waypoint(end->ends_shader() ? Role::Return : Role::EmitUnwritten, last != nullptr ? *last : *end));
        break;
    }
    fault.is_demonstrated = witness && inquiry.demonstrate(writing);
    return fault;
}

}  // namespace

std::optional<Fault> find_path_without_write(Inquiry& inquiry, Fault::Kind kind) {
    Occurrence writing;
    std::vector<Deadline> deadlines;
    for (const Event& event : inquiry.events) {
        if (event.kind == Event::Kind::Write) {
            inquiry.add(writing, event);
        } else if (event.ends_shader()) {
            deadlines.emplace_back(&event, writing.possible);
        }
    }
    return conclude(inquiry, kind, writing, deadlines);
}

std::optional<Fault> find_vertex_without_write(Inquiry& inquiry, Fault::Kind kind) {
    Occurrence writing;
    std::vector<Deadline> deadlines;
    Condition written = kNever;
    for (const Event& event : inquiry.events) {
        if (event.kind == Event::Kind::Write) {
            written = inquiry.conditions.either(written, event.executions);
        } else if (inquiry.emits_vertex(event)) {
            inquiry.add(writing, event, written);
            deadlines.emplace_back(&event, written);
            written = inquiry.conditions.without(written, event.executions);
        }
    }
    return conclude(inquiry, kind, writing, deadlines);
}

}  // namespace shadervet::spirv::flow
