#include "spirv/analysis/symbolic/execution.h"

#include <map>

#include "spirv/analysis/control_flow/branches.h"
#include "spirv/analysis/symbolic/loop_effects.h"
#include "spirv/analysis/symbolic/registers.h"

namespace shadervet::spirv::analysis {
namespace {

using spv::Op;

struct LoopState {
    Condition entering = kNever;  // The executions that began this iteration.
    uint32_t iterations = 0;
    // Iterations that some executions left, with no constant loop test to bound them.
    uint32_t open_iterations = 0;
    bool passed_constant_test = false;
    bool is_last = false;
};

struct PendingBlock {
    BlockIndex block;
    Condition executions = kNever;
    // Whether the block is a loop header that was reached by its back edge.
    bool repeats = false;
};

struct Frame {
    Instruction call;
    BlockIndex block = kNoBlock;  // The running block, or kNoBlock between two.
    size_t next_step = 0;
    Condition executions = kNever;
    // Lowest priority number first. A block runs after all its predecessors, and a loop's next iteration starts just
    // before its merge block would run.
    std::map<uint64_t, PendingBlock> pending;
    Condition returned = kNever;
    std::optional<Object> result;
};

class SymbolicExecutor {
  public:
    SymbolicExecutor(const Shader& shader, const ControlFlowGraph& graph, const Slice& slice,
                     const SlicingCriterion& criterion, Unrolling unrolling, Values& values)
        : shader_(shader),
          graph_(graph),
          slice_(slice),
          criterion_(criterion),
          unrolling_(unrolling),
          values_(values),
          conditions_(values.conditions),
          registers_(shader, slice, values) {}

    Trace run() {
        enter(shader_.entry_point().function, {}, kAlways);
        if (const Instruction output = shader_.module().definition(criterion_.variable); output.initializer() != 0) {
            record(Event::Kind::Write, output, kAlways).value =
                registers_.initial_scalar(criterion_.variable, criterion_.member);
        }
        while (!frames_.empty()) {
            values_.budget.spend();
            if (frame().block != kNoBlock) {
                advance();
            } else if (!frame().pending.empty()) {
                begin_block();
            } else {
                leave();
            }
        }
        return std::move(trace_);
    }

  private:
    Frame& frame() { return frames_.back(); }

    Event& record(Event::Kind kind, Instruction instruction, Condition executions) {
        return trace_.events.emplace_back(
            Event{kind, instruction, executions, incomplete_, static_cast<uint32_t>(frames_.size() - 1)});
    }

    void enter(Id function, Instruction call, Condition executions) {
        const FunctionBlocks& callee = graph_.blocks_of(function);
        values_.budget.spend(callee.parameters.size());
        const std::span<const Id> arguments = call.arguments();
        for (size_t index = 0; index < callee.parameters.size(); ++index) {
            const Id argument = index < arguments.size() ? arguments[index] : 0;
            if (const Id parameter = callee.parameters[index]; slice_.needs(parameter)) {
                registers_.set(parameter, registers_.get(argument, executions), executions);
            }
        }
        frames_.push_back({call});
        if (callee.begin != callee.end) {
            frame().pending.emplace(0, PendingBlock{callee.begin, executions});
        }
    }

    void leave() {
        Frame left = std::move(frame());
        frames_.pop_back();
        if (!frames_.empty()) {
            frame().executions = left.returned;
            if (left.result) {
                registers_.set(left.call.result_id(), std::move(*left.result), left.returned);
            }
        }
    }

    void begin_block() {
        const PendingBlock next = frame().pending.extract(frame().pending.begin()).mapped();
        if (graph_[next.block].is_loop_header() && !begin_iteration(next)) {
            return;
        }
        frame().block = next.block;
        frame().next_step = 0;
        frame().executions = next.executions;
    }

    // Applies the unrolling limits at a loop header. Returns false if the iteration is not to be run.
    bool begin_iteration(const PendingBlock& next) {
        LoopState& loop = loops_[next.block];
        if (!next.repeats) {
            loop = {next.executions};
            return true;
        }
        const bool is_certain = next.executions == loop.entering;
        loop.open_iterations += is_certain || loop.passed_constant_test ? 0 : 1;
        const bool is_over = ++loop.iterations >= (is_certain ? unrolling_.certain : unrolling_.counted) ||
                             loop.open_iterations >= unrolling_.open_ended;
        loop.entering = next.executions;
        loop.passed_constant_test = false;
        if (!loop.is_last && !is_over) {
            return true;
        }
        if (loop.is_last) {
            trace_.impossible = conditions_.either(trace_.impossible, next.executions);
            for (const Step& step : slice_.steps(next.block)) {
                phi_inputs_.erase(step.instruction.result_id());
            }
            return false;
        }
        loop.is_last = true;
        skip_iterations(next.block, next.executions);
        return true;
    }

    // Stands in for any number of iterations, by making everything that the loop changes unknown.
    void skip_iterations(BlockIndex header, Condition executions) {
        const LoopEffects effects = effects_of_loop(shader_, graph_, slice_, header, values_.budget);
        for (const auto& [id, is_counter] : effects.changed) {
            if (!shader_.module().definition(id).is(Op::OpPhi)) {
                registers_.havoc(id, executions, is_counter);
            } else if (const auto phi = phi_inputs_.find(id); phi != phi_inputs_.end()) {
                phi->second->variable = 0;
                for (Value& scalar : phi->second->scalars) {
                    scalar = values_.havoc(values_.restrict_to(scalar, executions), is_counter);
                }
            }
        }
        if (effects.has_events) {
            incomplete_ = conditions_.either(incomplete_, executions);
        }
    }

    void advance() {
        const std::span<const Step> steps = slice_.steps(frame().block);
        if (frame().executions == kNever) {
            frame().block = kNoBlock;
        } else if (frame().next_step < steps.size()) {
            perform(steps[frame().next_step++], frame().executions);
        } else {
            terminate(graph_[frame().block], frame().executions);
            frame().block = kNoBlock;
        }
    }

    void perform(const Step& step, Condition executions) {
        const Instruction instruction = step.instruction;
        switch (step.kind) {
            case Step::Kind::Compute:
                if (!instruction.is(Op::OpPhi)) {
                    registers_.compute(instruction, executions);
                } else if (auto arrived = phi_inputs_.extract(instruction.result_id())) {
                    registers_.set(instruction.result_id(), std::move(*arrived.mapped()), executions);
                }
                break;
            case Step::Kind::Store: registers_.store(step, executions); break;
            case Step::Kind::Call: enter(instruction.function(), instruction, executions); break;
            case Step::Kind::Write:
                record(Event::Kind::Write, instruction, executions).value =
                    criterion_.needs_value ? registers_.stored_scalar(step, criterion_.member, executions) : nullptr;
                break;
            case Step::Kind::TrackedOpcode: record(Event::Kind::TrackedOpcode, instruction, executions); break;
            case Step::Kind::Demote: frame().executions = kNever; break;
        }
    }

    void terminate(const Block& block, Condition executions) {
        const Instruction terminator = block.terminator;
        if (block.merge_instruction && !slice_.needs(block.label)) {
            go_to(graph_[block.merge].label, executions);
        } else if (terminator.is(Op::OpBranch)) {
            go_to(terminator.target_label(), executions);
        } else if (terminator.is(Op::OpBranchConditional)) {
            branch(block, executions);
        } else if (terminator.is(Op::OpSwitch)) {
            select_case(terminator, executions);
        } else if (terminator.is(Op::OpEmitMeshTasksEXT)) {
            record(Event::Kind::TrackedOpcode, terminator, executions);
        } else if (terminator.is(Op::OpReturn) || terminator.is(Op::OpReturnValue)) {
            record(Event::Kind::Return, terminator, executions);
            frame().returned = conditions_.either(frame().returned, executions);
            if (terminator.is(Op::OpReturnValue) && slice_.needs(frame().call.result_id())) {
                registers_.merge(frame().result, registers_.get(terminator.value(), executions), executions);
            }
        }
    }

    void branch(const Block& block, Condition executions) {
        const Instruction terminator = block.terminator;
        const Condition truth = values_.truth(registers_.scalar(terminator.condition(), kAlways));
        if (block.loop != kNoBlock && (truth == kAlways || truth == kNever)) {
            const BlockIndex untaken =
                graph_.index_of(truth == kAlways ? terminator.false_label() : terminator.true_label());
            loops_[block.loop].passed_constant_test |= untaken == graph_[block.loop].merge;
        }
        take(terminator, terminator.true_label(), conditions_.both(executions, truth));
        take(terminator, terminator.false_label(), conditions_.without(executions, truth));
    }

    void select_case(Instruction terminator, Condition executions) {
        const Value selector = registers_.scalar(terminator.selector(), executions);
        const Scalar type = values_.terms[selector->front().term].type();
        Condition matched = kNever;
        for (const SwitchCase& one : cases_of(shader_.module(), terminator)) {
            const Value literal = values_.constant(type.with_bits(one.literal));
            const Condition matches = values_.compare({.equal = true}, selector, literal);
            matched = conditions_.either(matched, matches);
            take(terminator, one.label, conditions_.both(executions, matches));
        }
        take(terminator, terminator.default_label(), conditions_.without(executions, matched));
    }

    void take(Instruction terminator, Id label, Condition taking) {
        if (taking == kNever) {
            return;
        }
        if (taking != frame().executions) {
            record(Event::Kind::Branch, terminator, taking).arriving = frame().executions;
        }
        go_to(label, taking);
    }

    void go_to(Id label, Condition executions) {
        const BlockIndex target = graph_.index_of(label);
        const bool repeats = target <= frame().block && graph_[target].is_loop_header();
        for (const Step& step : slice_.steps(target)) {
            if (!step.instruction.is(Op::OpPhi)) {
                break;
            }
            pass_phi_input(step.instruction, executions);
        }
        const uint64_t priority = repeats ? uint64_t{graph_[target].merge} * 2 - 1 : uint64_t{target} * 2;
        PendingBlock& pending =
            frame().pending.try_emplace(priority, PendingBlock{target, kNever, repeats}).first->second;
        pending.executions = conditions_.either(pending.executions, executions);
    }

    void pass_phi_input(Instruction phi, Condition executions) {
        values_.budget.spend(1 + phi.word_count() / 64);
        const Id from = graph_[frame().block].label;
        for_each_phi_input(phi, [&](Id value, Id parent) {
            if (parent == from) {
                registers_.merge(phi_inputs_[phi.result_id()], registers_.get(value, executions), executions);
            }
        });
    }

    const Shader& shader_;
    const ControlFlowGraph& graph_;
    const Slice& slice_;
    const SlicingCriterion& criterion_;
    Unrolling unrolling_;
    Values& values_;
    Conditions& conditions_;
    Registers registers_;
    std::vector<Frame> frames_;
    // Shaders do not recurse, so the state of loops and phis need not be kept for each frame.
    std::unordered_map<BlockIndex, LoopState> loops_;
    std::unordered_map<Id, std::optional<Object>> phi_inputs_;
    Condition incomplete_ = kNever;
    Trace trace_;
};

}  // namespace

Trace execute(const Shader& shader, const ControlFlowGraph& graph, const Slice& slice,
              const SlicingCriterion& criterion, Unrolling unrolling, Values& values) {
    return SymbolicExecutor(shader, graph, slice, criterion, unrolling, values).run();
}

}  // namespace shadervet::spirv::analysis
