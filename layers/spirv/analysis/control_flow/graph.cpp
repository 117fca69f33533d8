#include "spirv/analysis/control_flow/graph.h"

#include <algorithm>

#include "spirv/analysis/control_flow/branches.h"

namespace shadervet::spirv::flow {
namespace {

using spv::Op;

bool is_terminator(Op opcode) {
    return (opcode >= Op::OpBranch && opcode <= Op::OpUnreachable) || opcode == Op::OpTerminateInvocation ||
           opcode == Op::OpEmitMeshTasksEXT;
}

// The last is visited first, and so comes last in the graph.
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

Graph::Graph(const Shader& shader) : module_(shader.module()), positions_(module_.bound(), kNowhere) {
    for (const Function* function : shader.facts().functions()) {
        add(*function);
    }
}

void Graph::add(const Function& function) {
    Routine& routine = routines_[function.id];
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
            routine.parameters.push_back(instruction.result_id());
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
    routine.begin = static_cast<Position>(blocks_.size());
    if (entry != 0) {
        append_in_structured_order(by_label, entry);
    }
    routine.end = static_cast<Position>(blocks_.size());
    nest(function.id, routine.begin);
}

void Graph::append_in_structured_order(const std::unordered_map<Id, Block>& by_label, Id entry) {
    const auto begin = static_cast<Position>(blocks_.size());
    std::vector<std::pair<const Block*, std::vector<Id>>> path;
    const auto visit = [&](Id label) {
        if (positions_[label] == kNowhere) {
            positions_[label] = begin;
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
    for (Position position = begin; position < blocks_.size(); ++position) {
        positions_[blocks_[position].label] = position;
    }
}

void Graph::nest(Id function, Position begin) {
    std::vector<const Block*> open;
    for (Position position = begin; position < blocks_.size(); ++position) {
        while (!open.empty() && open.back()->merge <= position) {
            open.pop_back();
        }
        Block& block = blocks_[position];
        block.function = function;
        block.enclosing = open.empty() ? function : open.back()->label;
        block.loop = open.empty() ? kNowhere : open.back()->loop;
        if (block.is_loop_header()) {
            block.loop = position;
            blocks_[positions_[block.merge_instruction.continue_target()]].continues = block.label;
        }
        if (block.merge_instruction) {
            block.merge = positions_[block.merge_instruction.merge_block()];
            blocks_[block.merge].merges = block.label;
            open.push_back(&block);
        }
    }
}

}  // namespace shadervet::spirv::flow
