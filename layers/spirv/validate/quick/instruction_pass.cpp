// The second pass: what holds for every instruction. The operands fit the grammar, each enumerant has its capability,
// and each value is defined where it is used. Then the opcode's rule decides, and the result becomes a value.
#include <algorithm>

#include "spirv/core/binary.h"
#include "spirv/validate/quick/passes.h"

namespace shadervet::spirv::quick {
namespace {

using spv::OperandForm;

inline bool check_id(State& state, const Rule& rule, Id id) {
    const IdFacts& facts = state.facts(id);
    if (facts.kind < IdKind::Value) {
        return (rule.ids != Ids::Values && state.definition(id)) || state.refuse(Reason::Id);
    }
    const bool is_at_hand = facts.block == state.block || facts.kind > IdKind::GlobalVariable;
    return (is_at_hand && facts.restrictions == 0) || rule.ids == Ids::Unchecked ||
           is_available(state, id, state.block - 1 - state.function->first_block, rule.permits);
}

// Walks the operands of an instruction that has more than IDs.
class OperandReader {
  public:
    OperandReader(State& state, const OpcodeRule& entry, Instruction instruction)
        : state_(state), rule_(*entry.rule), instruction_(instruction), index_(entry.first_operand) {}

    bool read_all(std::span<const spv::OperandSyntax> operands) {
        for (const spv::OperandSyntax operand : operands) {
            if (operand.quantity != spv::Quantity::One && is_at_end()) {
                break;
            }
            do {
                if (!read(operand)) {
                    return false;
                }
            } while (operand.quantity == spv::Quantity::Any && !is_at_end());
        }
        return is_at_end();
    }

  private:
    bool is_at_end() const { return index_ == instruction_.word_count(); }

    bool read(spv::OperandSyntax operand) {
        if (is_at_end() || (operand.form != OperandForm::Enumerant && operand.form != OperandForm::Mask)) {
            return read_plain(operand);
        }
        const uint32_t value = instruction_.word(index_++);
        if (operand.form == OperandForm::Enumerant) {
            return read_parameters(find_enumerant(operand.kind, value));
        }
        for (uint32_t left = value; left != 0; left &= left - 1) {
            if (!read_parameters(find_enumerant(operand.kind, left & (~left + 1)))) {
                return false;
            }
        }
        return true;
    }

    bool read_parameters(const spv::Syntax* enumerant) {
        return enumerant != nullptr && std::ranges::all_of(enumerant->operands(), [&](spv::OperandSyntax parameter) {
                   return read_plain(parameter);
               });
    }

    // An operand that has no parameters.
    bool read_plain(spv::OperandSyntax operand) {
        if (is_at_end()) {
            return false;
        }
        switch (operand.form) {
            case OperandForm::Id: return check_id(state_, rule_, instruction_.word(index_++));
            case OperandForm::Word: ++index_; return true;
            case OperandForm::Rest: index_ = instruction_.word_count(); return true;
            case OperandForm::String:
                index_ = instruction_.after_string(index_);
                return index_ <= instruction_.word_count();
            case OperandForm::Enumerant: {
                const spv::Syntax* enumerant = find_enumerant(operand.kind, instruction_.word(index_++));
                return enumerant != nullptr && enumerant->operands().empty();
            }
            default: return false;
        }
    }

    // Compilers declare these built-ins in every gl_PerVertex block, and a capability lists the ones it implies.
    static bool needs_no_capability(spv::OperandKind kind, uint32_t value) {
        const auto built_in = static_cast<spv::BuiltIn>(value);
        return kind == spv::OperandKind::Capability ||
               (kind == spv::OperandKind::BuiltIn &&
                (built_in == spv::BuiltIn::ClipDistance || built_in == spv::BuiltIn::CullDistance));
    }

    const spv::Syntax* find_enumerant(spv::OperandKind kind, uint32_t value) {
        const spv::Syntax* enumerant = spv::find_syntax(spv::enumerant_syntax(kind), value);
        if (enumerant == nullptr) {
            return nullptr;
        }
        const bool comes_with_capability =
            enumerant->first_version == spv::kNoVersion && enumerant->extensions().empty();
        if ((has_capability_for(state_, *enumerant) || needs_no_capability(kind, value)) &&
            (comes_with_capability || is_in_version(state_, *enumerant))) {
            return enumerant;
        }
        state_.refuse(Reason::Requirement);
        return nullptr;
    }

    State& state_;
    const Rule& rule_;
    Instruction instruction_;
    uint32_t index_;
};

inline bool check_operands(State& state, const OpcodeRule& entry, Instruction instruction) {
    if (instruction.word_count() > entry.most_id_words || instruction.word_count() < entry.fewest_words) {
        return OperandReader(state, entry, instruction).read_all(entry.syntax->operands()) ||
               state.refuse(Reason::Operands);
    }
    for (uint32_t index = entry.first_operand; index < instruction.word_count(); ++index) {
        if (!check_id(state, *entry.rule, instruction.data()[index])) {
            return false;
        }
    }
    return true;
}

inline bool apply_rule(State& state, const OpcodeRule& entry, Instruction instruction) {
    const Rule& rule = *entry.rule;
    return check_operands(state, entry, instruction) &&
           (!entry.has_signature || matches(state, rule.signature, instruction.words_from(entry.first_operand))) &&
           (rule.check == nullptr || rule.check(state, instruction));
}

inline bool check_instruction_with_value(State& state, const OpcodeRule& entry, Instruction instruction) {
    const Type& type = state.type(instruction.data()[1]);
    IdFacts& result = state.ids[instruction.data()[2]];
    // OpName counts as a use, which storage-only values must not have.
    const bool is_storage_only = (type.restrictions & Restriction::kStorageOnly) != 0;
    if (type.id == 0 || (type.restrictions & ~entry.rule->permits) != 0 || (is_storage_only && result.is_named)) {
        return state.refuse(type.id == 0 ? Reason::Id : Reason::RestrictedType);
    }
    state.current_result_type = &type;
    if (!apply_rule(state, entry, instruction)) {
        return false;
    }
    state.limit_stages(type.stages);
    result.type = &type;
    result.block = state.block;
    result.restrictions |= type.restrictions & Restriction::kStorageOnly;
    // The rules of constants and global variables have set their kinds.
    if (result.kind == IdKind::Other && !type.is(spv::Op::OpTypeVoid) && entry.place != Place::Function) {
        result.kind = IdKind::Value;
    }
    return true;
}

void note_global_use(State& state, Id variable) {
    GlobalVariable& global = state.globals[state.numbers[variable]];
    if (global.last_user != state.function) {
        global.last_user = state.function;
        state.used_globals.push_back(state.numbers[variable]);
        state.limit_stages(state.type_of(variable).stages);
    }
}

}  // namespace

bool is_in_version(const State& state, const spv::Syntax& syntax) {
    return state.version <= syntax.last_version &&
           (state.version >= syntax.first_version ||
            std::ranges::any_of(syntax.extensions(), [&](const char* name) { return state.has(name); }));
}

bool has_capability_for(const State& state, const spv::Syntax& syntax) {
    return syntax.capability_slice.count == 0 ||
           std::ranges::any_of(syntax.capabilities(), [&](spv::Capability one) { return state.has(one); });
}

bool is_available(State& state, Id value, BlockNumber block, uint16_t permits) {
    const IdFacts& facts = state.facts(value);
    if ((facts.restrictions & ~permits) != 0) {
        return state.refuse(Reason::RestrictedType);
    }
    if (facts.block == 0) {
        if (facts.kind == IdKind::GlobalVariable && state.block != 0) {
            note_global_use(state, value);
        }
        return true;
    }
    const BlockNumber home = facts.block - 1 - state.function->first_block;
    return (home < state.function->block_count &&
            (state.dominators.dominates(home, block) || !state.dominators.is_reachable(block))) ||
           state.refuse(Reason::Dominance);
}

bool follows_rule(State& state, const OpcodeRule& entry, Instruction instruction) {
    return apply_rule(state, entry, instruction);
}

bool check_instructions(State& state) {
    const RuleBook& book = RuleBook::get();
    state.current = Instruction();
    for (const Instruction instruction : Instructions(state.words.subspan(kHeaderWords))) {
        const OpcodeRule& entry = book[instruction.opcode()];
        state.previous = state.current;
        state.current = instruction;
        state.current_result_type = &kNoType;
        const bool is_valid = entry.result_word == 2 ? check_instruction_with_value(state, entry, instruction)
                                                     : apply_rule(state, entry, instruction);
        if (!is_valid) {
            return state.refuse(entry.reason);
        }
        state.limit_stages(entry.rule->stages);
    }
    return true;
}

}  // namespace shadervet::spirv::quick
