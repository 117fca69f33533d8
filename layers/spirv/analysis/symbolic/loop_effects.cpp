#include "spirv/analysis/symbolic/loop_effects.h"

#include <unordered_set>

#include "spirv/analysis/control_flow/branches.h"

namespace shadervet::spirv::analysis {
namespace {

using spv::Op;

// If the value is `x + constant` with a small constant, returns the definition of x.
Instruction incremented(const Shader& shader, Id value) {
    constexpr uint64_t kMaxStep = 1024;  // With a greater step, the counter might wrap around.
    const Instruction sum = shader.module().definition(value);
    const bool adds = sum.is(Op::OpIAdd) && shader.constants().integer(sum.operand2()).value_or(UINT64_MAX) <= kMaxStep;
    return adds ? shader.module().definition(sum.operand1()) : Instruction();
}

bool counts_up(const Shader& shader, const ControlFlowGraph& graph, BlockIndex header, Instruction phi) {
    bool always = true;
    for_each_phi_input(phi, [&](Id value, Id parent) {
        const bool is_back_edge = graph.index_of(parent) >= header;
        always = always && (!is_back_edge || incremented(shader, value) == phi);
    });
    return always;
}

void note_step(const Shader& shader, const Slice& slice, const Step& step, Instruction two_before,
               LoopEffects& effects) {
    if (step.kind == Step::Kind::Store) {
        // A counter's load, add and store must be consecutive: an earlier load could be less than its present value.
        const Instruction load =
            step.instruction.is(Op::OpStore) ? incremented(shader, step.instruction.object()) : Instruction();
        const Id root = slice.root_of(step.pointer);
        bool& is_counter = effects.changed.try_emplace(root, true).first->second;
        is_counter =
            is_counter && step.pointer == root && load.is(Op::OpLoad) && load.pointer() == root && load == two_before;
    } else if (step.kind == Step::Kind::Call) {
        for (const Id argument : step.instruction.arguments()) {
            if (shader.module().type_of(argument).is(Op::OpTypePointer)) {
                effects.changed[slice.root_of(argument)] = false;
            }
        }
    }
    effects.has_events = effects.has_events || step.kind == Step::Kind::Write || step.kind == Step::Kind::TrackedOpcode;
}

}  // namespace

LoopEffects effects_of_loop(const Shader& shader, const ControlFlowGraph& graph, const Slice& slice, BlockIndex header,
                            Budget& budget) {
    LoopEffects effects;
    for (const Step& step : slice.steps(header)) {
        if (step.instruction.is(Op::OpPhi)) {
            effects.changed[step.instruction.result_id()] = counts_up(shader, graph, header, step.instruction);
        }
    }
    std::unordered_set<Id> callees;
    std::vector<std::pair<BlockIndex, BlockIndex>> pending = {{header, graph[header].merge}};
    while (!pending.empty()) {
        const auto [begin, end] = pending.back();
        pending.pop_back();
        for (BlockIndex block = begin; block < end; ++block) {
            const std::span<const Step> steps = slice.steps(block);
            budget.spend(1 + steps.size());
            for (size_t index = 0; index < steps.size(); ++index) {
                note_step(shader, slice, steps[index], index >= 2 ? steps[index - 2].instruction : Instruction(),
                          effects);
                if (const Id callee = steps[index].instruction.function();
                    steps[index].kind == Step::Kind::Call && callees.insert(callee).second) {
                    pending.emplace_back(graph.blocks_of(callee).begin, graph.blocks_of(callee).end);
                }
            }
        }
    }
    return effects;
}

}  // namespace shadervet::spirv::analysis
