#include "spirv/validate/quick/rule.h"

namespace shadervet::spirv::quick {

const RuleBook& RuleBook::get() {
    static const RuleBook kBook;
    return kBook;
}

RuleBook::RuleBook() {
    struct Topic {
        Rules rules;
        Reason reason;
    };
    for (const Topic& topic : {
             Topic{capability_rules(), Reason::Capability},
             Topic{extension_rules(), Reason::Extension},
             Topic{name_rules(), Reason::Name},
             Topic{entry_point_rules(), Reason::EntryPoint},
             Topic{decoration_rules(), Reason::Decoration},
             Topic{type_rules(), Reason::Type},
             Topic{constant_rules(), Reason::Constant},
             Topic{variable_rules(), Reason::Variable},
             Topic{function_rules(), Reason::Function},
             Topic{arithmetic_rules(), Reason::Arithmetic},
             Topic{composite_rules(), Reason::Composite},
             Topic{memory_rules(), Reason::Memory},
             Topic{synchronization_rules(), Reason::Synchronization},
             Topic{subgroup_rules(), Reason::Subgroup},
             Topic{image_rules(), Reason::Image},
             Topic{stage_rules(), Reason::StageInstruction},
             Topic{cooperative_matrix_rules(), Reason::CooperativeMatrix},
             Topic{extended_rules(), Reason::ExtendedInstruction},
         }) {
        for (const Rule& rule : topic.rules) {
            for (const spv::Op opcode : rule.opcodes) {
                add(opcode, rule, topic.reason);
            }
        }
    }
}

void RuleBook::add(spv::Op opcode, const Rule& rule, Reason reason) {
    const auto value = static_cast<uint32_t>(opcode);
    const spv::Syntax* syntax = spv::find_syntax(spv::instruction_syntax(), value);
    // OpNop pads a rule's list, and a name that the grammar lacks has no syntax.
    if (opcode == spv::Op::OpNop || syntax == nullptr || value >= kOpcodeBound || count_ == rules_.size()) {
        return;
    }
    const spv::ResultWords result = spv::result_words(opcode);
    const auto result_word = static_cast<uint8_t>(int{result.has_type} + int{result.has_id});
    OpcodeRule& added = rules_[count_];
    added = {.rule = &rule,
             .syntax = syntax,
             .number = count_,
             .reason = reason,
             .place = rule.place,
             .result_word = result_word,
             .first_operand = static_cast<uint8_t>(result_word + 1),
             .has_signature = rule.signature.result.traits != 0 || rule.signature.operands[0].traits != 0};
    added.fewest_words = added.most_id_words = added.first_operand;
    bool has_only_ids = true;
    for (const spv::OperandSyntax operand : syntax->operands()) {
        if (operand.quantity == spv::Quantity::One) {
            ++added.fewest_words;
        }
        has_only_ids = has_only_ids && operand.form == spv::OperandForm::Id;
        if (has_only_ids) {
            added.most_id_words =
                static_cast<uint16_t>(operand.quantity == spv::Quantity::Any ? UINT16_MAX : added.most_id_words + 1);
        }
    }
    numbers_[value] = count_++;
}

}  // namespace shadervet::spirv::quick
