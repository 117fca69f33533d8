// The allow-list of opcodes. Each topic's file has a table of rules, and an opcode without a rule is handed on.
#pragma once

#include "generated/spirv_syntax.h"
#include "spirv/validate/quick/quick_validator.h"
#include "spirv/validate/quick/signature.h"

namespace shadervet::spirv::quick {

// Where an instruction may stand. Up to Global, these are the sections of a module, in their order.
enum class Place : uint8_t {
    Capability,
    Extension,
    Import,
    MemoryModel,
    EntryPoint,
    ExecutionMode,
    Source,
    Name,
    Processed,
    Annotation,
    Global,
    GlobalOrBlock,
    Line,
    Variable,
    Function,
    Parameter,
    Label,
    Phi,
    Block,
    Merge,
    Terminator,
    FunctionEnd,
};

// What the ID operands of an instruction are.
enum class Ids : uint8_t {
    Values,  // Values whose definitions dominate the instruction.
    Mixed,   // Such values, or anything else that the module defines. The rule has to test each operand.
    Unchecked,
};

using Check = bool (*)(State& state, Instruction instruction);

// An instruction is valid if its operands fit the grammar, its types match the signature and the check passes.
struct Rule {
    static constexpr size_t kMostOpcodes = 12;

    std::array<spv::Op, kMostOpcodes> opcodes;
    Signature signature;
    Check check = nullptr;
    Place place = Place::Block;
    Ids ids = Ids::Values;
    uint16_t permits = 0;  // Restriction bits.
    uint32_t stages = Stages::kAll;
};

using Rules = std::span<const Rule>;

Rules capability_rules();
Rules extension_rules();
Rules name_rules();
Rules entry_point_rules();
Rules decoration_rules();
Rules type_rules();
Rules constant_rules();
Rules variable_rules();
Rules function_rules();
Rules arithmetic_rules();
Rules composite_rules();
Rules memory_rules();
Rules synchronization_rules();
Rules subgroup_rules();
Rules image_rules();
Rules stage_rules();
Rules cooperative_matrix_rules();
Rules extended_rules();

// A rule joined with the grammar's facts about one of its opcodes.
struct OpcodeRule {
    static constexpr size_t kCapacity = 384;

    const Rule* rule = nullptr;
    const spv::Syntax* syntax = nullptr;
    uint16_t number = 0;  // Below kCapacity.
    Reason reason = Reason::Opcode;
    Place place = Place::Block;
    uint8_t result_word = 0;    // Zero without a result. Two if word 1 is the result's type.
    uint8_t first_operand = 0;  // The word after the result.
    bool has_signature = false;
    // With a word count in this range, the instruction is complete and all its operands are IDs.
    uint16_t fewest_words = 0;
    uint16_t most_id_words = 0;
};

class RuleBook {
  public:
    static const RuleBook& get();

    // Its `rule` is null for an opcode that is not allowed.
    const OpcodeRule& operator[](spv::Op opcode) const {
        const auto value = static_cast<uint32_t>(opcode);
        return rules_[value < numbers_.size() ? numbers_[value] : 0];
    }

  private:
    static constexpr size_t kOpcodeBound = 8192;

    RuleBook();
    void add(spv::Op opcode, const Rule& rule, Reason reason);

    std::array<uint16_t, kOpcodeBound> numbers_{};
    std::array<OpcodeRule, OpcodeRule::kCapacity> rules_{};
    uint16_t count_ = 1;
};

}  // namespace shadervet::spirv::quick
