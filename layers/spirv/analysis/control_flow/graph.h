// The control-flow graphs of the functions that an entry point reaches.
#pragma once

#include <unordered_map>

#include "spirv/specialize/shader.h"

namespace shadervet::spirv::flow {

// A block's place in the graph. Only back edges lead to a lesser one, and a construct is the blocks from its header
// up to its merge block.
using BlockIndex = uint32_t;

inline constexpr BlockIndex kNoBlock = ~0U;

struct Block {
    Id label = 0;
    Instructions body;  // Without the terminator.
    Instruction terminator;
    Instruction merge_instruction;
    BlockIndex merge = kNoBlock;
    BlockIndex loop = kNoBlock;  // The innermost loop's header, which may be this block.

    // A construct goes by its header's label, and a function's outermost level by the function's ID.
    Id function = 0;
    Id enclosing = 0;  // Not the construct that this block heads.
    Id merges = 0;     // The construct whose merge block this is.
    Id continues = 0;  // The loop whose continue target this is.

    bool is_loop_header() const { return merge_instruction.is(spv::Op::OpLoopMerge); }
    Id owner_of_body() const { return is_loop_header() ? label : enclosing; }
    Id owner_of_terminator() const { return merge_instruction ? label : enclosing; }
};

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
    void append_in_structured_order(const std::unordered_map<Id, Block>& by_label, Id entry);
    void assign_constructs(Id function, BlockIndex begin);

    const Module& module_;
    std::vector<Block> blocks_;
    std::vector<BlockIndex> indexes_;
    std::unordered_map<Id, FunctionBlocks> functions_;
};

}  // namespace shadervet::spirv::flow
