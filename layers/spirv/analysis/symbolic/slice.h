// Backward program slicing: finds the instructions that decide whether an output is written or an opcode is executed,
// and with what value.
//
// One scan builds a graph of data and control dependences, and the slice is what the criterion reaches in it. Control
// dependence is taken from the nesting of structured constructs. Memory is handled flow-insensitively: if a variable is
// needed, so is every store to it.
#pragma once

#include "spirv/analysis/control_flow/graph.h"

namespace shadervet::spirv::analysis {

// What the analysis tracks: the writes to one output, and the instructions with certain opcodes.
struct SlicingCriterion {
    Id variable = 0;  // The output, or zero for none.
    uint32_t member = kNoMember;
    // Whether the stored value matters, or only that there is a write.
    bool needs_value = false;
    std::vector<spv::Op> opcodes;
};

// An instruction in the slice.
struct Step {
    enum class Kind : uint8_t {
        Compute,
        Store,  // Any instruction that may change what `pointer` points to.
        Call,
        Write,          // A store to the tracked output.
        TrackedOpcode,  // One of the criterion's opcodes.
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
    // Whether a value, or the construct with this header label, is in the slice. A construct that is not has no
    // relevant effect and always reaches its merge block, so it can be skipped.
    bool needs(Id id) const { return is_needed_[id]; }
    // Whether the value is defined in a loop and used after it, where executions may see different iterations' values.
    bool outlives_loop(Id id) const { return outlives_loop_[id]; }
    // The variable or parameter that a pointer leads into.
    Id root_of(Id pointer) const { return origin_of(pointer).root; }

  private:
    // A node of the dependence graph. Below the module's ID bound it is an ID. Above, it is effect_of() an ID: the
    // execution of a call, or the return value of a function.
    using Node = uint32_t;

    struct Origin {
        Id root;
        uint32_t member = kNoMember;  // The member of the outermost struct that is pointed into.
    };
    // A step that belongs to the slice if its node turns out to be needed.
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

}  // namespace shadervet::spirv::analysis
