#include "spirv/analysis/control_flow/graph.h"

#include <algorithm>

#include "spirv/analysis/control_flow/branches.h"

namespace shadervet::spirv::analysis {
namespace {

using spv::Op;

bool is_terminator(Op opcode) {
    return (opcode >= Op::OpBranch && opcode <= Op::OpUnreachable) || opcode == Op::OpTerminateInvocation ||
           opcode == Op::OpEmitMeshTasksEXT;
}

// The branch targets, then the continue target and the merge block. The search visits them from the back, which puts
// the merge block last in reverse postorder.
std::vector<Id> structured_successors(const Module& module, const Block& block) {
    std::vector<Id> successors = branch_targets(module, block.terminator);
    if (block.is_loop_header()) {
        successors.push_back(block.merge_instruction.continue_target());
    }
    if (block.merge_instruction) {
        successors.push_back(block.merge_instruction.merge_block());
    }
    return successors;
}

}  // namespace

ControlFlowGraph::ControlFlowGraph(const Shader& shader)
    : module_(shader.module()), indexes_(module_.bound(), kNoBlock) {
    for (const Function* function : shader.facts().functions()) {
        add(*function);
    }
}

void ControlFlowGraph::add(const Function& function) {
    FunctionBlocks& added = functions_[function.id];
    std::unordered_map<Id, Block> by_label;
    Id entry = 0;
    Block* block = nullptr;
    const uint32_t* body = nullptr;
    const auto end_block = [&](Instruction last) {
        block->body = Instructions({body, last.data()});
        block->terminator = last;
        block = nullptr;
    };
    Instruction previous;
    for (const Instruction instruction : function.instructions()) {
        const bool is_boundary = instruction.is(Op::OpLabel) || instruction.is(Op::OpFunctionEnd);
        if (block != nullptr && (is_boundary || is_terminator(instruction.opcode()))) {
            end_block(is_boundary ? previous : instruction);  // A newer extension may bring its own terminator.
        }
        if (instruction.is(Op::OpFunctionParameter)) {
            added.parameters.push_back(instruction.result_id());
        } else if (instruction.is(Op::OpLabel)) {
            block = &by_label[instruction.result_id()];
            block->label = instruction.result_id();
            entry = entry != 0 ? entry : block->label;
            body = instruction.data();
        } else if (block != nullptr && (instruction.is(Op::OpLoopMerge) || instruction.is(Op::OpSelectionMerge))) {
            block->merge_instruction = instruction;
        }
        previous = instruction;
    }
    added.begin = static_cast<BlockIndex>(blocks_.size());
    if (entry != 0) {
        append_in_structured_order(by_label, entry);
    }
    added.end = static_cast<BlockIndex>(blocks_.size());
    assign_constructs(function.id, added.begin);
}

// Depth-first search with an explicit stack. Until the order is known, `indexes_` only marks blocks as visited.
void ControlFlowGraph::append_in_structured_order(const std::unordered_map<Id, Block>& by_label, Id entry) {
    const auto begin = static_cast<BlockIndex>(blocks_.size());
    std::vector<std::pair<const Block*, std::vector<Id>>> path;
    const auto visit = [&](Id label) {
        if (indexes_[label] == kNoBlock) {
            indexes_[label] = begin;
            path.emplace_back(&by_label.at(label), structured_successors(module_, by_label.at(label)));
        }
    };
    for (visit(entry); !path.empty();) {
        if (auto& [block, successors] = path.back(); successors.empty()) {
            blocks_.push_back(*block);
            path.pop_back();
        } else {
            const Id next = successors.back();
            successors.pop_back();
            visit(next);
        }
    }
    std::reverse(blocks_.begin() + begin, blocks_.end());
    for (BlockIndex index = begin; index < blocks_.size(); ++index) {
        indexes_[blocks_[index].label] = index;
    }
}

void ControlFlowGraph::assign_constructs(Id function, BlockIndex begin) {
    std::vector<const Block*> open;
    for (BlockIndex index = begin; index < blocks_.size(); ++index) {
        while (!open.empty() && open.back()->merge <= index) {
            open.pop_back();
        }
        Block& block = blocks_[index];
        block.function = function;
        block.enclosing = open.empty() ? function : open.back()->label;
        block.loop = open.empty() ? kNoBlock : open.back()->loop;
        if (block.is_loop_header()) {
            block.loop = index;
            blocks_[indexes_[block.merge_instruction.continue_target()]].continues = block.label;
        }
        if (block.merge_instruction) {
            block.merge = indexes_[block.merge_instruction.merge_block()];
            blocks_[block.merge].merges = block.label;
            open.push_back(&block);
        }
    }
}

}  // namespace shadervet::spirv::analysis
