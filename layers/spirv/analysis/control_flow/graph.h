// The control-flow graphs of the functions that an entry point reaches.
//
// Blocks are kept in structured order: a reverse postorder in which a construct's merge block follows all of its other
// blocks. Blocks that no branch or merge instruction leads to are left out.
#pragma once

#include <unordered_map>

#include "spirv/core/flow_graph.h"
#include "spirv/specialize/shader.h"

namespace shadervet::spirv::analysis {

// A block's index in structured order. Only back edges do not lead to a higher index, and a construct consists of the
// blocks from its header up to, but not including, its merge block.
using BlockIndex = uint32_t;

inline constexpr BlockIndex kNoBlock = ~0U;

struct Block {
    Id label = 0;
    Instructions body;  // Without the terminator.
    Instruction terminator;
    Instruction merge_instruction;
    BlockIndex merge = kNoBlock;
    BlockIndex loop = kNoBlock;  // The innermost loop's header, which may be this block.

    // These name a construct by its header's label, and the top level of a function by the function's ID.
    Id function = 0;
    Id enclosing = 0;  // The innermost construct around this block, not counting one that it is the header of.
    Id merges = 0;     // The construct whose merge block this is.
    Id continues = 0;  // The loop whose continue target this is.

    bool is_loop_header() const { return merge_instruction.is(spv::Op::OpLoopMerge); }
    // The construct that decides whether the body, or the terminator, runs. A loop repeats its header's body too.
    Id owner_of_body() const { return is_loop_header() ? label : enclosing; }
    Id owner_of_terminator() const { return merge_instruction ? label : enclosing; }
};

// The blocks of one function have the indexes from `begin` up to `end`.
struct FunctionBlocks {
    BlockIndex begin = 0;
    BlockIndex end = 0;
    std::vector<Id> parameters;
};

class ControlFlowGraph {
  public:
    explicit ControlFlowGraph(const Shader& shader);

    std::span<const Block> blocks() const { return blocks_; }
    const Block& operator[](BlockIndex index) const { return blocks_[index]; }
    // kNowhere for a block that no branch or merge instruction leads to.
    BlockIndex index_of(Id label) const { return label < indexes_.size() ? indexes_[label] : kNoBlock; }
    const FunctionBlocks& blocks_of(Id function) const { return functions_.at(function); }

  private:
    void add(const Function& function);
    void append_in_structured_order(std::span<const BasicBlock> blocks);
    void assign_constructs(Id function, BlockIndex begin);

    const Module& module_;
    std::vector<Block> blocks_;
    std::vector<BlockIndex> indexes_;
    std::unordered_map<Id, FunctionBlocks> functions_;
};

}  // namespace shadervet::spirv::analysis
