#include "spirv/analysis/control_flow/graph.h"

namespace shadervet::spirv::analysis {
namespace {

using spv::Op;

bool is_terminator(Op opcode) {
    return (opcode >= Op::OpBranch && opcode <= Op::OpUnreachable) || opcode == Op::OpTerminateInvocation ||
           opcode == Op::OpEmitMeshTasksEXT;
}

std::vector<BasicBlock> split_into_blocks(const Module& module, const Function& function) {
    std::vector<BasicBlock> blocks;
    Instruction previous;
    for (const Instruction instruction : function.instructions()) {
        const bool is_in_block = !blocks.empty() && !blocks.back().terminator;
        const bool is_boundary = instruction.is(Op::OpLabel) || instruction.is(Op::OpFunctionEnd);
        if (is_in_block && (is_boundary || is_terminator(instruction.opcode()))) {
            // A newer extension may bring its own terminator.
            blocks.back().terminator = is_boundary ? previous : instruction;
            blocks.back().case_literal_words = module.type_of(instruction.selector()).width() > 32 ? 2 : 1;
        } else if (is_in_block && (instruction.is(Op::OpLoopMerge) || instruction.is(Op::OpSelectionMerge))) {
            blocks.back().merge_instruction = instruction;
        }
        if (instruction.is(Op::OpLabel)) {
            blocks.push_back({.label = instruction});
        }
        previous = instruction;
    }
    return blocks;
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
    for (const Instruction instruction : function.instructions()) {
        if (instruction.is(Op::OpLabel)) {
            break;
        }
        if (instruction.is(Op::OpFunctionParameter)) {
            added.parameters.push_back(instruction.result_id());
        }
    }
    added.begin = static_cast<BlockIndex>(blocks_.size());
    append_in_structured_order(split_into_blocks(module_, function));
    added.end = static_cast<BlockIndex>(blocks_.size());
    assign_constructs(function.id, added.begin);
}

// Until the order is known, `indexes_` holds each block's number within its function.
void ControlFlowGraph::append_in_structured_order(std::span<const BasicBlock> blocks) {
    for (BlockNumber number = 0; number < blocks.size(); ++number) {
        indexes_[blocks[number].label.result_id()] = number;
    }
    FlowGraph graph;
    graph.build(blocks, indexes_);
    for (const BasicBlock& block : blocks) {
        indexes_[block.label.result_id()] = kNoBlock;
    }
    for (const BlockNumber number : graph.structured_order()) {
        const BasicBlock& block = blocks[number];
        indexes_[block.label.result_id()] = static_cast<BlockIndex>(blocks_.size());
        blocks_.push_back({.label = block.label.result_id(),
                           .body = Instructions({block.label.data(), block.terminator.data()}),
                           .terminator = block.terminator,
                           .merge_instruction = block.merge_instruction});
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
