// The part of a shader that decides whether, and with what value, the watched things happen.
#pragma once

#include "spirv/analysis/control_flow/graph.h"

namespace shadervet::spirv::flow {

struct SlicingCriterion {
    Id variable = 0;  // An output, or zero.
    uint32_t member = kNoMember;
    bool needs_value = false;
    std::vector<spv::Op> opcodes;
};

struct Step {
    enum class Kind : uint8_t {
        Compute,
        Store,  // Or any other instruction that may change what `pointer` points to.
        Call,
        Write,          // A store to the watched output.
        TrackedOpcode,  // One of the watched opcodes.
        Demote,
    };

    Kind kind;
    Instruction instruction;
    Id pointer = 0;
};

class Slice {
  public:
    Slice(const Shader& shader, const ControlFlowGraph& graph, const SlicingCriterion& criterion);

    std::span<const Step> steps(BlockIndex block) const { return steps_[block]; }
    // Of a value, or of a construct. One that is not needed always comes to its merge block, with no effect.
    bool needs(Id id) const { return is_needed_[id]; }
    // It is defined in a loop and used after it, so executions differ in which iteration's value they use.
    bool outlives_loop(Id id) const { return outlives_loop_[id]; }
    // The variable or parameter that a pointer leads into.
    Id root_of(Id pointer) const { return origin_of(pointer).root; }

  private:
    // An ID, or past the bound its effect: that a call runs, or that a function's result is computed.
    using Node = uint32_t;

    struct Origin {
        Id root;
        uint32_t member = kNoMember;  // Of the outermost struct.
    };
    struct Candidate {
        BlockIndex block;
        Node node;
        Step step;
    };

    static constexpr Node kCriterion = 0;

    Node effect_of(Id id) const { return module_.bound() + id; }
    Origin origin_of(Id pointer) const;
    bool is_modelled_memory(Id pointer) const;
    void add_dependence(Node node, Node needed) { edges_.emplace_back(node, needed); }
    void add_use(Node node, Id value, BlockIndex block);
    void add_candidate(BlockIndex block, Node node, const Step& step);

    void scan(BlockIndex block, Instruction instruction);
    void scan_chain(Instruction instruction);
    void scan_phi(Instruction phi);
    void scan_store(BlockIndex block, Instruction instruction, Id pointer);
    void scan_call(BlockIndex block, Instruction call);
    void scan_terminator(BlockIndex block);
    void propagate();

    const Module& module_;
    const ControlFlowGraph& graph_;
    const SlicingCriterion& criterion_;
    std::unordered_map<Id, Origin> origins_;
    std::vector<BlockIndex> defining_loops_;
    std::vector<std::pair<Node, Node>> edges_;
    std::vector<Candidate> candidates_;
    std::vector<bool> is_needed_;
    std::vector<bool> outlives_loop_;
    std::vector<std::vector<Step>> steps_;
};

}  // namespace shadervet::spirv::flow
