// What holds for all that an entry point reaches: no recursion, only instructions that its stage may run, and only
// global variables that it lists. Functions are visited callers first, with a bit for each of 64 entry points at a
// time, so entry points that share their code do not each pay for it.
#include <algorithm>

#include "spirv/validate/quick/declarations/checks.h"

namespace shadervet::spirv::quick {
namespace {

constexpr size_t kEntryPointsAtOnce = 64;

std::span<const uint32_t> callees_of(const State& state, const FunctionFacts& function) {
    return std::span(state.callees).subspan(function.first_callee, function.callee_count);
}

// Callers come before their callees. Functions in a cycle are left out.
std::vector<uint32_t> sort_functions(const State& state) {
    std::vector<uint32_t> callers(state.functions.size());
    for (const uint32_t callee : state.callees) {
        ++callers[callee];
    }
    std::vector<uint32_t> order;
    order.reserve(callers.size());
    for (uint32_t function = 0; function < callers.size(); ++function) {
        if (callers[function] == 0) {
            order.push_back(function);
        }
    }
    for (size_t next = 0; next < order.size(); ++next) {
        for (const uint32_t callee : callees_of(state, state.functions[order[next]])) {
            if (--callers[callee] == 0) {
                order.push_back(callee);
            }
        }
    }
    return order;
}

bool check_stages_and_depth(State& state, std::span<const uint32_t> order) {
    struct Reach {
        uint32_t stages = 0;
        uint32_t depth = 0;
    };
    std::vector<Reach> reaches(order.size());
    for (const uint32_t number : order) {
        const FunctionFacts& function = state.functions[number];
        const Reach reach = {reaches[number].stages | function.entry.stage, reaches[number].depth};
        state.current = function.declaration;
        if ((reach.stages & ~function.stages) != 0) {
            return state.refuse(Reason::Stage);
        }
        if (reach.depth > state.options.limits.max_call_depth) {
            return state.refuse(Reason::Limit);
        }
        for (const uint32_t callee : callees_of(state, function)) {
            reaches[callee] = {reaches[callee].stages | reach.stages, std::max(reaches[callee].depth, reach.depth + 1)};
        }
    }
    return true;
}

bool check_used_globals(State& state, std::span<const uint32_t> order, std::span<const Instruction> entry_points) {
    struct Users {
        uint64_t listing = 0;
        uint64_t using_it = 0;
    };
    std::vector<Users> users(state.globals.size());
    std::vector<uint64_t> reaching(order.size());
    for (size_t index = 0; index < entry_points.size(); ++index) {
        reaching[state.numbers[entry_points[index].entry_point()]] |= uint64_t{1} << index;
        for (const Id variable : interface_of(entry_points[index])) {
            users[state.numbers[variable]].listing |= uint64_t{1} << index;
        }
    }
    for (const uint32_t number : order) {
        const FunctionFacts& function = state.functions[number];
        for (const uint32_t callee : callees_of(state, function)) {
            reaching[callee] |= reaching[number];
        }
        for (const uint32_t global :
             std::span(state.used_globals).subspan(function.first_used_global, function.used_global_count)) {
            users[global].using_it |= reaching[number];
        }
    }
    const uint32_t must_be_listed = state.version >= kSpirv14 ? Storage::kAll : Storage::kInputOutput;
    uint64_t using_push_constants = 0;
    for (size_t global = 0; global < users.size(); ++global) {
        const uint32_t storage = state.globals[global].storage;
        const uint64_t pushing = storage == Storage::kPushConstant ? users[global].using_it : 0;
        if (((storage & must_be_listed) != 0 && (users[global].using_it & ~users[global].listing) != 0) ||
            (using_push_constants & pushing) != 0) {
            return state.refuse(Reason::Interface);
        }
        using_push_constants |= pushing;
    }
    return true;
}

}  // namespace

bool check_call_graph(State& state) {
    const std::vector<uint32_t> order = sort_functions(state);
    if (order.size() != state.functions.size()) {
        return state.refuse(Reason::CallGraph);
    }
    if (!check_stages_and_depth(state, order)) {
        return false;
    }
    for (std::span<const Instruction> left = state.entry_points; !left.empty();) {
        const size_t count = std::min(left.size(), kEntryPointsAtOnce);
        if (!state.spend(order.size() + state.callees.size() + state.used_globals.size() + state.globals.size()) ||
            !check_used_globals(state, order, left.first(count))) {
            return false;
        }
        left = left.subspan(count);
    }
    return true;
}

}  // namespace shadervet::spirv::quick
