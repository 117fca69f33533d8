#include "spirv/analysis/symbolic/slice.h"

#include <algorithm>
#include <utility>

#include "spirv/analysis/control_flow/branches.h"
#include "spirv/core/operands.h"
#include "spirv/core/types.h"

namespace shadervet::spirv::analysis {

using spv::Op;

Slice::Slice(const Shader& shader, const ControlFlowGraph& graph, const SlicingCriterion& criterion)
    : module_(shader.module()),
      graph_(graph),
      criterion_(criterion),
      defining_loops_(module_.bound(), kNoBlock),
      is_needed_(size_t{module_.bound()} * 2),
      outlives_loop_(module_.bound()),
      steps_(graph.blocks().size()) {
    add_dependence(kCriterion, shader.entry_point().function);
    for (BlockIndex block = 0; block < graph.blocks().size(); ++block) {
        for (const Instruction instruction : graph[block].body) {
            scan(block, instruction);
        }
        scan_terminator(block);
    }
    // A phi may name values that are defined further on.
    for (const Candidate& candidate : candidates_) {
        if (candidate.step.instruction.is(Op::OpPhi)) {
            scan_phi(candidate.step.instruction);
        }
    }
    propagate();
    for (const Candidate& candidate : candidates_) {
        if (is_needed_[candidate.node]) {
            steps_[candidate.block].push_back(candidate.step);
        }
    }
}

Slice::Origin Slice::origin_of(Id pointer) const {
    const auto found = origins_.find(pointer);
    return found != origins_.end() ? found->second : Origin{pointer};
}

bool Slice::is_modelled_memory(Id pointer) const {
    const std::optional<spv::StorageClass> storage = storage_class(module_, pointer);
    return storage == spv::StorageClass::Function || storage == spv::StorageClass::Private ||
           storage == spv::StorageClass::Output;
}

void Slice::add_use(Node node, Id value, BlockIndex block) {
    if (value >= module_.bound()) {
        return;
    }
    add_dependence(node, value);
    if (const BlockIndex loop = defining_loops_[value]; loop != kNoBlock && block >= graph_[loop].merge) {
        outlives_loop_[value] = true;
    }
}

void Slice::add_candidate(BlockIndex block, Node node, const Step& step) {
    add_dependence(node, graph_[block].owner_of_body());
    candidates_.push_back({block, node, step});
}

void Slice::scan(BlockIndex block, Instruction instruction) {
    const Id result = instruction.result_id();
    if (instruction.is(Op::OpLabel) || instruction.is(Op::OpLine) || module_.is_non_semantic(instruction)) {
        return;
    }
    if (result != 0) {
        defining_loops_[result] = graph_[block].loop;
    }
    if (instruction.is(Op::OpDemoteToHelperInvocation)) {
        add_candidate(block, kCriterion, {Step::Kind::Demote, instruction});
    } else if (std::ranges::find(criterion_.opcodes, instruction.opcode()) != criterion_.opcodes.end()) {
        add_candidate(block, kCriterion, {Step::Kind::TrackedOpcode, instruction});
    } else if (instruction.is(Op::OpFunctionCall)) {
        scan_call(block, instruction);
    } else if (instruction.is(Op::OpPhi)) {
        add_candidate(block, result, {Step::Kind::Compute, instruction});
    } else if (instruction.is(Op::OpStore) || instruction.is(Op::OpCopyMemory)) {
        scan_store(block, instruction, instruction.is(Op::OpStore) ? instruction.pointer() : instruction.target());
    } else {
        scan_chain(instruction);
        const bool only_reads = instruction.is(Op::OpLoad) || origins_.contains(result);
        for_each_used_id(instruction, [&](Id operand, uint32_t /*word_index*/) {
            if (result != 0) {
                add_use(result, operand, block);
            }
            if (!only_reads) {
                scan_store(block, instruction, operand);
            }
        });
        if (result != 0) {
            add_candidate(block, result, {Step::Kind::Compute, instruction});
        }
    }
}

void Slice::scan_chain(Instruction instruction) {
    if (instruction.is(Op::OpCopyObject) && is_modelled_memory(instruction.operand())) {
        origins_[instruction.result_id()] = origin_of(instruction.operand());
    }
    const std::optional<AccessChain> chain = as_access_chain(module_, instruction);
    if (!chain) {
        return;
    }
    Origin origin = origin_of(chain->base);
    Id type = chain->base_type;
    for (const Id index : chain->indexes) {
        if (origin.member == kNoMember && module_.definition(type).is(Op::OpTypeStruct)) {
            origin.member = module_.definition(index).is(Op::OpConstant) ? module_.definition(index).value() : 0;
        }
        type = element_type(module_, type);
    }
    origins_[instruction.result_id()] = origin;
}

void Slice::scan_phi(Instruction phi) {
    for_each_phi_input(phi, [&](Id value, Id parent) {
        if (const BlockIndex from = graph_.index_of(parent); from != kNoBlock) {
            add_use(phi.result_id(), value, from);
            add_dependence(phi.result_id(), graph_[from].owner_of_terminator());
        }
    });
}

void Slice::scan_store(BlockIndex block, Instruction instruction, Id pointer) {
    if (!is_modelled_memory(pointer)) {
        return;
    }
    const Origin origin = origin_of(pointer);
    const bool has_source = instruction.is(Op::OpStore) || instruction.is(Op::OpCopyMemory);
    const Id source = instruction.is(Op::OpStore) ? instruction.object() : instruction.source_id();
    if (origin.root == criterion_.variable &&
        (criterion_.member == kNoMember || origin.member == kNoMember || origin.member == criterion_.member)) {
        add_candidate(block, kCriterion, {Step::Kind::Write, instruction, pointer});
        if (has_source && criterion_.needs_value) {
            add_use(kCriterion, source, block);
        }
    }
    add_candidate(block, origin.root, {Step::Kind::Store, instruction, pointer});
    add_use(origin.root, pointer, block);
    if (has_source) {
        add_use(origin.root, source, block);
    }
}

void Slice::scan_call(BlockIndex block, Instruction call) {
    const Id callee = call.function();
    const Node runs = effect_of(call.result_id());
    add_dependence(call.result_id(), effect_of(callee));
    add_dependence(call.result_id(), callee);
    add_dependence(callee, runs);
    const std::span<const Id> parameters = graph_.blocks_of(callee).parameters;
    const std::span<const Id> arguments = call.arguments();
    for (size_t index = 0; index < parameters.size() && index < arguments.size(); ++index) {
        const Id parameter = parameters[index];
        const Id argument = arguments[index];
        add_use(parameter, argument, block);
        if (root_of(argument) == criterion_.variable) {
            scan_store(block, call, argument);
        } else if (is_modelled_memory(argument)) {
            add_dependence(root_of(argument), parameter);
        }
    }
    add_candidate(block, runs, {Step::Kind::Call, call});
}

void Slice::scan_terminator(BlockIndex block) {
    const Instruction terminator = graph_[block].terminator;
    const Id owner = graph_[block].owner_of_terminator();
    add_dependence(owner, graph_[block].enclosing);
    if (terminator.is(Op::OpReturnValue)) {
        add_use(effect_of(graph_[block].function), terminator.value(), block);
    } else if (terminator.is(Op::OpBranchConditional)) {
        add_use(owner, terminator.condition(), block);
    } else if (terminator.is(Op::OpSwitch)) {
        add_use(owner, terminator.selector(), block);
    }
    const std::vector<Id> targets = branch_targets(module_, terminator);
    if (targets.empty()) {
        const bool returns = terminator.is(Op::OpReturn) || terminator.is(Op::OpReturnValue);
        add_dependence(returns || terminator.is(Op::OpUnreachable) ? graph_[block].function : kCriterion, owner);
    }
    // A break or a continue is needed if the construct that it leaves or repeats is.
    for (const Id label : targets) {
        const Block& target = graph_[graph_.index_of(label)];
        for (const Id construct : {target.merges, target.continues}) {
            if (construct != 0) {
                add_dependence(construct, owner);
            }
        }
    }
}

void Slice::propagate() {
    // Adjacency lists: `first` holds each node's first edge and `next` each edge's successor. Edges are numbered from
    // 1.
    std::vector<uint32_t> first(is_needed_.size());
    std::vector<uint32_t> next = {0};
    for (const auto& [node, needed] : edges_) {
        next.push_back(std::exchange(first[node], static_cast<uint32_t>(next.size())));
    }
    is_needed_[kCriterion] = true;
    for (std::vector<Node> pending = {kCriterion}; !pending.empty();) {
        const Node node = pending.back();
        pending.pop_back();
        for (uint32_t edge = first[node]; edge != 0; edge = next[edge]) {
            if (const Node needed = edges_[edge - 1].second; !is_needed_[needed]) {
                is_needed_[needed] = true;
                pending.push_back(needed);
            }
        }
    }
}

}  // namespace shadervet::spirv::analysis
