// The control-flow graph of one function, and its dominator tree.
//
// Both keep their memory from one function to the next, and neither assumes that the code is valid.
#pragma once

#include <vector>

#include "spirv/core/instruction.h"

namespace shadervet::spirv {

// A block's position among those of its function, in the module's order.
using BlockNumber = uint32_t;

inline constexpr BlockNumber kNoBlockNumber = ~0U;

struct BasicBlock {
    Instruction label;
    Instruction merge_instruction;
    Instruction terminator;
    uint32_t case_literal_words = 1;  // Of an OpSwitch: two for a 64-bit selector.
};

class FlowGraph {
  public:
    // `numbers` gives the block number for each label's ID, and anything for other IDs. Returns false if a branch or
    // merge instruction names an ID that is not one of the blocks.
    bool build(std::span<const BasicBlock> blocks, std::span<const BlockNumber> numbers);

    uint32_t size() const { return static_cast<uint32_t>(nodes_.size()); }

    // In the terminator's order, with repeats. The default of a switch comes first.
    std::span<const BlockNumber> targets(BlockNumber block) const {
        return std::span(edges_).subspan(nodes_[block].first_target, nodes_[block].target_count);
    }
    // Without repeats.
    std::span<const BlockNumber> predecessors(BlockNumber block) const {
        return std::span(predecessors_).subspan(nodes_[block].first_predecessor, nodes_[block].predecessor_count);
    }
    BlockNumber merge(BlockNumber block) const { return nodes_[block].merge; }
    BlockNumber continue_target(BlockNumber block) const { return nodes_[block].continue_target; }

    // A reverse postorder in which a construct's merge block follows all of its other blocks. Blocks that no branch or
    // merge instruction leads to are left out.
    std::span<const BlockNumber> structured_order() const { return order_; }
    // In the structured order, or kNoBlockNumber.
    uint32_t position(BlockNumber block) const { return nodes_[block].position; }

  private:
    struct Node {
        uint32_t first_target = 0;
        uint32_t target_count = 0;
        uint32_t unvisited_edges = 0;  // The targets, then the continue target, then the merge block.
        uint32_t first_predecessor = 0;
        uint32_t predecessor_count = 0;
        BlockNumber merge = kNoBlockNumber;
        BlockNumber continue_target = kNoBlockNumber;
        uint32_t position = kNoBlockNumber;
    };

    void append_targets(const BasicBlock& block);
    void link_predecessors();
    void sort_blocks();

    std::vector<Node> nodes_;
    std::vector<BlockNumber> edges_;
    std::vector<BlockNumber> predecessors_;
    std::vector<BlockNumber> order_;
    std::vector<BlockNumber> path_;
};

// Dominance along branches alone. It is right for a graph in which every branch to an earlier position goes to a loop
// header that dominates the branch, as in all valid shaders.
class Dominators {
  public:
    void build(const FlowGraph& graph);

    bool is_reachable(BlockNumber block) const { return nodes_[block].size != 0; }
    // The entry block is its own immediate dominator.
    BlockNumber immediate(BlockNumber block) const { return nodes_[block].parent; }
    // A reachable block dominates itself. False if either is unreachable.
    bool dominates(BlockNumber dominator, BlockNumber block) const {
        return is_reachable(block) && nodes_[block].preorder - nodes_[dominator].preorder < nodes_[dominator].size;
    }

  private:
    struct Node {
        BlockNumber parent = 0;
        BlockNumber jump = 0;  // An ancestor that any other is a logarithmic number of steps away from.
        uint32_t depth = 0;
        uint32_t size = 0;  // Of its subtree.
        uint32_t preorder = 0;
        uint32_t next_preorder = 0;
    };

    void attach(BlockNumber block, BlockNumber parent);
    BlockNumber common_ancestor(BlockNumber first, BlockNumber second) const;

    std::vector<Node> nodes_;
};

}  // namespace shadervet::spirv
