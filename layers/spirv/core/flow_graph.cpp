// Orders the blocks by one depth-first search with an explicit stack. In that order, a block's immediate dominator is
// the nearest common ancestor of its earlier predecessors. Skew-binary jump pointers find such an ancestor in a
// logarithmic number of steps, so thousands of branches to one block stay cheap.
#include "spirv/core/flow_graph.h"

#include <algorithm>
#include <ranges>

namespace shadervet::spirv {

bool FlowGraph::build(std::span<const BasicBlock> blocks, std::span<const BlockNumber> numbers) {
    nodes_.assign(blocks.size(), {});
    edges_.clear();
    for (BlockNumber number = 0; number < blocks.size(); ++number) {
        const Instruction merge_instruction = blocks[number].merge_instruction;
        Node& node = nodes_[number];
        node.first_target = static_cast<uint32_t>(edges_.size());
        append_targets(blocks[number]);
        node.target_count = static_cast<uint32_t>(edges_.size()) - node.first_target;
        if (merge_instruction.is(spv::Op::OpLoopMerge)) {
            edges_.push_back(merge_instruction.continue_target());
        }
        if (merge_instruction) {
            edges_.push_back(merge_instruction.merge_block());
        }
        node.unvisited_edges = static_cast<uint32_t>(edges_.size()) - node.first_target;
    }
    for (uint32_t& edge : edges_) {
        const Id label = edge;
        edge = label < numbers.size() ? numbers[label] : kNoBlockNumber;
        if (edge >= blocks.size() || blocks[edge].label.result_id() != label) {
            return false;
        }
    }
    for (Node& node : nodes_) {
        if (node.unvisited_edges > node.target_count) {
            node.merge = edges_[node.first_target + node.unvisited_edges - 1];
        }
        if (node.unvisited_edges > node.target_count + 1) {
            node.continue_target = edges_[node.first_target + node.target_count];
        }
    }
    link_predecessors();
    sort_blocks();
    return true;
}

void FlowGraph::append_targets(const BasicBlock& block) {
    const Instruction terminator = block.terminator;
    if (terminator.is(spv::Op::OpBranch)) {
        edges_.push_back(terminator.target_label());
    } else if (terminator.is(spv::Op::OpBranchConditional)) {
        edges_.push_back(terminator.true_label());
        edges_.push_back(terminator.false_label());
    } else if (terminator.is(spv::Op::OpSwitch)) {
        edges_.push_back(terminator.default_label());
        const std::span<const uint32_t> cases = terminator.target_list();
        for (size_t index = block.case_literal_words; index < cases.size(); index += block.case_literal_words + 1) {
            edges_.push_back(cases[index]);
        }
    }
}

void FlowGraph::link_predecessors() {
    // Every edge gets room, which leaves gaps for repeats and for merge instructions.
    for (const BlockNumber target : edges_) {
        ++nodes_[target].predecessor_count;
    }
    uint32_t end = 0;
    for (Node& node : nodes_) {
        node.first_predecessor = end;
        end += node.predecessor_count;
        node.predecessor_count = 0;
    }
    predecessors_.resize(end);
    for (BlockNumber block = 0; block < size(); ++block) {
        for (const BlockNumber target : targets(block)) {
            if (const auto known = predecessors(target); known.empty() || known.back() != block) {
                predecessors_[nodes_[target].first_predecessor + nodes_[target].predecessor_count++] = block;
            }
        }
    }
}

// Edges are followed from the last to the first, which puts a merge block last in reverse postorder.
void FlowGraph::sort_blocks() {
    order_.clear();
    if (nodes_.empty()) {
        return;
    }
    // Until the order is known, a position only marks a block as visited.
    nodes_[0].position = 0;
    for (path_.assign(1, 0); !path_.empty();) {
        Node& node = nodes_[path_.back()];
        if (node.unvisited_edges == 0) {
            order_.push_back(path_.back());
            path_.pop_back();
        } else if (const BlockNumber next = edges_[node.first_target + --node.unvisited_edges];
                   nodes_[next].position == kNoBlockNumber) {
            nodes_[next].position = 0;
            path_.push_back(next);
        }
    }
    std::ranges::reverse(order_);
    for (uint32_t position = 0; position < order_.size(); ++position) {
        nodes_[order_[position]].position = position;
    }
}

void Dominators::build(const FlowGraph& graph) {
    nodes_.assign(graph.size(), {});
    if (nodes_.empty()) {
        return;
    }
    nodes_[0] = {.size = 1, .next_preorder = 1};
    const std::span<const BlockNumber> others = graph.structured_order().subspan(1);
    for (const BlockNumber block : others) {
        BlockNumber parent = kNoBlockNumber;
        for (const BlockNumber predecessor : graph.predecessors(block)) {
            if (is_reachable(predecessor)) {
                parent = parent == kNoBlockNumber ? predecessor : common_ancestor(parent, predecessor);
            }
        }
        if (parent != kNoBlockNumber) {
            attach(block, parent);
        }
    }
    for (const BlockNumber block : std::views::reverse(others)) {
        nodes_[nodes_[block].parent].size += nodes_[block].size;
    }
    for (const BlockNumber block : others) {
        Node& node = nodes_[block];
        node.preorder = nodes_[node.parent].next_preorder;
        node.next_preorder = node.preorder + 1;
        nodes_[node.parent].next_preorder += node.size;
    }
}

void Dominators::attach(BlockNumber block, BlockNumber parent) {
    const Node& above = nodes_[parent];
    const Node& far = nodes_[above.jump];
    const bool joins_two_jumps = above.depth - far.depth == far.depth - nodes_[far.jump].depth;
    nodes_[block] = {
        .parent = parent, .jump = joins_two_jumps ? far.jump : parent, .depth = above.depth + 1, .size = 1};
}

BlockNumber Dominators::common_ancestor(BlockNumber first, BlockNumber second) const {
    if (nodes_[first].depth < nodes_[second].depth) {
        std::swap(first, second);
    }
    const uint32_t depth = nodes_[second].depth;
    while (nodes_[first].depth > depth) {
        first = nodes_[nodes_[first].jump].depth >= depth ? nodes_[first].jump : nodes_[first].parent;
    }
    while (first != second) {
        const bool may_jump = nodes_[first].jump != nodes_[second].jump;
        first = may_jump ? nodes_[first].jump : nodes_[first].parent;
        second = may_jump ? nodes_[second].jump : nodes_[second].parent;
    }
    return first;
}

}  // namespace shadervet::spirv
