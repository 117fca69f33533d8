// The first pass: splits the words into instructions, and follows the logical layout of a module with a small state
// machine. It records where each ID is defined, so that the second pass can look ahead. It gives up on functions
// without a body, and on most debug instructions between blocks.
#include "spirv/core/binary.h"
#include "spirv/validate/quick/code/checks.h"
#include "spirv/validate/quick/declarations/checks.h"
#include "spirv/validate/quick/passes.h"

namespace shadervet::spirv::quick {
namespace {

class Indexer {
  public:
    explicit Indexer(State& state) : state_(state) {}

    bool run() {
        const RuleBook& book = RuleBook::get();
        const std::span<const uint32_t> words = state_.words;
        for (size_t offset = kHeaderWords; offset < words.size();) {
            const Instruction instruction(&words[offset]);
            const OpcodeRule& entry = book[instruction.opcode()];
            state_.current = instruction;
            if (entry.rule == nullptr) {
                return state_.refuse(Reason::Opcode);
            }
            if (instruction.word_count() < entry.fewest_words || instruction.word_count() > words.size() - offset) {
                return state_.refuse(Reason::Operands);
            }
            if (entry.result_word != 0 && !define(words[offset + entry.result_word], offset)) {
                return state_.refuse(Reason::Id);
            }
            const bool is_plain = entry.place == Place::Block && position_ == Position::Body;
            if (!is_plain && !advance(entry, instruction)) {
                return state_.refuse(Reason::Order);
            }
            if (!seen_[entry.number] && !meets_requirements(entry)) {
                return state_.refuse(Reason::Requirement);
            }
            offset += instruction.word_count();
        }
        state_.types.reserve(type_count_);
        return (position_ == Position::BetweenFunctions && memory_models_ == 1) || state_.refuse(Reason::Order);
    }

  private:
    // The three from Variables on are within a block.
    enum class Position : uint8_t {
        Declarations,
        BetweenFunctions,
        Parameters,
        BetweenBlocks,
        AfterMerge,
        Variables,
        Phis,
        Body,
    };

    bool define(Id id, size_t offset) {
        if (id == 0 || id >= state_.definitions.size() || state_.definitions[id] != 0) {
            return false;
        }
        state_.definitions[id] = static_cast<uint32_t>(offset);
        return true;
    }

    // A capability stands for the version or extension that brings it.
    bool meets_requirements(const OpcodeRule& entry) {
        seen_[entry.number] = true;
        const spv::Syntax& syntax = *entry.syntax;
        const bool needs_version = syntax.capabilities().empty() || state_.current.is(spv::Op::OpTerminateInvocation);
        return has_capability_for(state_, syntax) && state_.version <= syntax.last_version &&
               (!needs_version || is_in_version(state_, syntax));
    }

    bool move(bool is_allowed, Position next) {
        position_ = next;
        return is_allowed;
    }

    bool is_in_block() const { return position_ >= Position::Variables; }

    bool advance(const OpcodeRule& entry, Instruction instruction) {
        if (position_ == Position::Declarations && entry.place <= Place::Variable) {
            return declare(entry, instruction);
        }
        switch (entry.place) {
            case Place::GlobalOrBlock:
                return (position_ == Position::BetweenBlocks && is_debug_no_scope(state_, instruction)) ||
                       move(is_in_block(), Position::Body);
            case Place::Block: return move(is_in_block(), Position::Body);
            case Place::Line: return position_ != Position::AfterMerge;
            case Place::Variable: return position_ == Position::Variables;
            case Place::Function: return begin_function(instruction);
            case Place::Parameter: return position_ == Position::Parameters;
            case Place::Label: return begin_block(instruction);
            case Place::Phi: return position_ == Position::Phis;
            case Place::Merge: return add_merge(instruction);
            case Place::Terminator: return end_block(instruction);
            case Place::FunctionEnd: return move(position_ == Position::BetweenBlocks, Position::BetweenFunctions);
            default: return false;
        }
    }

    bool declare(const OpcodeRule& entry, Instruction instruction) {
        const Place section = std::min(entry.place, Place::Global);
        if (section < section_) {
            return false;
        }
        section_ = section;
        switch (section) {
            case Place::Capability: return declare_capability(state_, instruction.capability());
            case Place::Extension: return declare_extension(state_, instruction.name());
            case Place::MemoryModel: ++memory_models_; return true;
            case Place::Global: type_count_ += entry.reason == Reason::Type ? 1 : 0; return true;
            default: return true;
        }
    }

    bool begin_function(Instruction function) {
        state_.numbers[function.result_id()] = static_cast<uint32_t>(state_.functions.size());
        state_.functions.push_back({function, static_cast<uint32_t>(state_.blocks.size())});
        return move(position_ <= Position::BetweenFunctions, Position::Parameters);
    }

    bool begin_block(Instruction label) {
        if (position_ != Position::Parameters && position_ != Position::BetweenBlocks) {
            return false;
        }
        state_.numbers[label.result_id()] = state_.functions.back().block_count++;
        state_.blocks.push_back({.label = label});
        return move(true, position_ == Position::Parameters ? Position::Variables : Position::Phis);
    }

    bool add_merge(Instruction merge) {
        if (!is_in_block()) {
            return false;
        }
        state_.blocks.back().merge_instruction = merge;
        return move(true, Position::AfterMerge);
    }

    bool end_block(Instruction terminator) {
        if (position_ < Position::AfterMerge) {
            return false;
        }
        BasicBlock& block = state_.blocks.back();
        block.terminator = terminator;
        position_ = Position::BetweenBlocks;
        switch (terminator.opcode()) {
            case spv::Op::OpBranchConditional: return true;
            case spv::Op::OpBranch: return !block.merge_instruction.is(spv::Op::OpSelectionMerge);
            case spv::Op::OpSwitch: return block.merge_instruction.is(spv::Op::OpSelectionMerge);
            default: return !block.merge_instruction;
        }
    }

    State& state_;
    Position position_ = Position::Declarations;
    Place section_ = Place::Capability;
    uint32_t memory_models_ = 0;
    uint32_t type_count_ = 0;
    std::array<bool, OpcodeRule::kCapacity> seen_{};
};

}  // namespace

bool index_module(State& state) { return Indexer(state).run(); }

}  // namespace shadervet::spirv::quick
