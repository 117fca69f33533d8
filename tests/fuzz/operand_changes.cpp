// Changes to one instruction: its operands, its type, its opcode and its place.
#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <utility>

#include "fuzz/module_draft.h"

namespace shadervet::test {
namespace {

using spirv::Id;
using spirv::Instruction;
using spv::Op;
using spv::OperandForm;

bool has_result(Instruction one) { return one.result_id() != 0; }
bool is_value(Instruction one) { return one.type_id() != 0 && has_result(one); }

const spv::Syntax* syntax_of(Instruction one) {
    return spv::find_syntax(spv::instruction_syntax(), word_of(one.opcode()));
}

uint32_t first_operand_word(Op opcode) {
    const spv::ResultWords result = spv::result_words(opcode);
    return 1 + uint32_t{result.has_type} + uint32_t{result.has_id};
}

// Mostly another value of the same type, another type of the same kind, or another label.
Id draw_replacement(ModuleDraft& draft, Id old_id, size_t user) {
    const size_t index = draft.definition(old_id);
    const Instruction old = index < draft.size() ? draft.at(index) : Instruction();
    const uint32_t likeness = draft.below(8);
    const auto is_like = [&](Instruction one) {
        if (likeness < 4 && is_value(old)) {
            return one.type_id() == old.type_id();
        }
        return likeness < 6 ? one.opcode() == old.opcode() : likeness == 7 || is_value(one) == is_value(old);
    };
    const bool may_come_later = old.is(Op::OpLabel) || index > user || draft.one_in(16);
    return draft
        .at(draft.pick([&](Instruction one) { return has_result(one) && one != old && is_like(one); },
                       may_come_later ? SIZE_MAX : user))
        .result_id();
}

void swap_operand(ModuleDraft& draft) {
    const size_t user = draft.pick([](Instruction one) { return !id_words(one).empty(); });
    if (const std::vector<uint32_t> words = id_words(draft.at(user)); !words.empty()) {
        const uint32_t word = draft.one_of(words);
        draft[user][word] = draw_replacement(draft, draft[user][word], user);
    }
}

// The copy has no users, so nothing but its own rule can reject it.
size_t add_copy(ModuleDraft& draft, size_t index) {
    ModuleDraft::Words copy = draft[index];
    if (has_result(draft.at(index))) {
        copy[first_operand_word(draft.at(index).opcode()) - 1] = draft.new_id();
    }
    draft.insert(index, copy);
    return index;
}

size_t pick_value_or_copy(ModuleDraft& draft) {
    const size_t index = draft.pick(is_value);
    return draft.one_in(2) ? add_copy(draft, index) : index;
}

void change_result_type(ModuleDraft& draft) {
    if (const size_t index = pick_value_or_copy(draft); is_value(draft.at(index))) {
        draft[index][1] = draw_replacement(draft, draft.at(index).type_id(), index);
    }
}

// Gives the result and the operands of one type another type together.
void retype_instruction(ModuleDraft& draft) {
    const size_t index = add_copy(draft, draft.pick(is_value));
    const Instruction other = draft.at(draft.pick(is_value, index));
    if (!is_value(draft.at(index)) || !is_value(other)) {
        return;
    }
    const Id old_type = std::exchange(draft[index][1], other.type_id());
    for (const uint32_t word : id_words(draft.at(index))) {
        if (const size_t operand = draft.definition(draft[index][word]);
            operand < draft.size() && draft.at(operand).type_id() == old_type) {
            draft[index][word] = other.result_id();
        }
    }
}

// An operand becomes a new constant or undefined value.
void invent_operand(ModuleDraft& draft) {
    const size_t user = draft.pick([](Instruction one) { return !id_words(one).empty(); });
    const std::vector<uint32_t> words = id_words(draft.at(user));
    if (words.empty()) {
        return;
    }
    const uint32_t word = draft.one_of(words);
    const size_t old = draft.definition(draft[user][word]);
    const Id id = draft.new_id();
    draft[user][word] = id;
    if (old < draft.size() && draft.at(old).is(Op::OpConstant) && !draft.one_in(4)) {
        const uint32_t value =
            draft.one_in(2) ? edge_value(draft.random()) : draft.at(old).value() ^ 1U << draft.below(16);
        draft.insert(
            old, {word_of(draft.one_in(6) ? Op::OpSpecConstant : Op::OpConstant), draft.at(old).type_id(), id, value});
        return;
    }
    const size_t place = std::min(user, draft.find(Op::OpFunction));
    const Id type =
        draft.at(draft.pick([](Instruction one) { return has_result(one) && !is_value(one); }, place)).result_id();
    draft.insert(place, {word_of(draft.one_in(2) ? Op::OpUndef : Op::OpConstantNull), type, id});
}

void change_literal(ModuleDraft& draft) {
    const size_t index = draft.pick(
        [](Instruction one) { return one.word_count() > first_operand_word(one.opcode()) + id_words(one).size(); });
    const std::vector<uint32_t> ids = id_words(draft.at(index));
    ModuleDraft::Words& words = draft[index];
    for (int attempt = 0; attempt < 8 && words.size() > 1; ++attempt) {
        const uint32_t word = 1 + draft.below(words.size() - 1);
        if (word >= first_operand_word(draft.at(index).opcode()) && std::ranges::find(ids, word) == ids.end()) {
            constexpr std::array kSteps = {1, -1, 2, 4, -4, 8, -8, 12, 16, -16};
            words[word] = draft.one_in(2) ? edge_value(draft.random()) : words[word] + draft.one_of(kSteps);
            return;
        }
    }
}

bool is_enumerated(spv::OperandSyntax operand) {
    return operand.form == OperandForm::Enumerant || operand.form == OperandForm::Mask;
}

void change_enumerant(ModuleDraft& draft) {
    const auto has_enumerant = [](Instruction one) {
        return syntax_of(one) != nullptr && std::ranges::any_of(syntax_of(one)->operands(), is_enumerated);
    };
    const size_t index = draft.pick(has_enumerant);
    if (!has_enumerant(draft.at(index))) {
        return;
    }
    const std::span<const spv::OperandSyntax> operands = syntax_of(draft.at(index))->operands();
    size_t position = draft.below(operands.size());
    while (!is_enumerated(operands[position])) {
        position = (position + 1) % operands.size();
    }
    const size_t word = first_operand_word(draft.at(index).opcode()) + position;
    const ModuleDraft::Words drawn = draw_enumerant(draft, operands[position].kind, index);
    ModuleDraft::Words words = draft[index];
    if (position + 1 == operands.size() && word <= words.size()) {
        words.resize(word);
        words.insert(words.end(), drawn.begin(), drawn.end());
    } else if (word < words.size()) {
        words[word] = drawn[0];
    }
    draft.set(index, words);
}

void change_operand_count(ModuleDraft& draft) {
    const size_t index = draft.pick_any();
    ModuleDraft::Words words = draft[index];
    const auto place =
        words.begin() + (draft.one_in(2) ? static_cast<ptrdiff_t>(words.size() - 1) : draft.below(words.size()));
    if (draft.one_in(2) && place != words.begin()) {
        words.erase(place);
    } else {
        words.insert(place + 1,
                     draft.one_in(2) ? uint32_t{*place} : draft.at(draft.pick(has_result, index)).result_id());
    }
    draft.set(index, words);
}

// Related instructions have neighbouring numbers.
void change_opcode(ModuleDraft& draft) {
    const size_t index = draft.one_in(4) ? draft.pick_any() : pick_value_or_copy(draft);
    const Op old = draft.at(index).opcode();
    if ((old == Op::OpExtInst || old == Op::OpSpecConstantOp) && draft[index].size() > 4) {
        draft[index][old == Op::OpExtInst ? 4 : 3] = old == Op::OpExtInst ? draft.below(112) : 77 + draft.below(128);
        return;
    }
    for (int attempt = 0; attempt < 16; ++attempt) {
        const auto other = static_cast<Op>((word_of(old) + draft.below(49) - 24) & UINT16_MAX);
        if (spv::name_of(other) != nullptr && first_operand_word(other) == first_operand_word(old) &&
            std::strcmp(spv::operand_pattern(other), spv::operand_pattern(old)) == 0) {
            draft[index][0] = (draft[index][0] & ~uint32_t{UINT16_MAX}) | word_of(other);
            return;
        }
    }
}

// Any instruction of the grammar, on values that are at hand.
void invent_instruction(ModuleDraft& draft) {
    constexpr size_t kCoreInstructions = 350;
    const std::span<const spv::Syntax> all = spv::instruction_syntax();
    const spv::Syntax syntax = draft.one_of(draft.one_in(4) ? all : all.first(kCoreInstructions));
    const size_t place =
        draft.pick([](Instruction one) { return one.is(Op::OpReturn) || one.is(Op::OpBranch) || one.is(Op::OpStore); });
    const Instruction favourite = draft.at(draft.pick(is_value, place));
    const auto draw_value = [&] { return draft.one_in(3) ? draft.at(draft.pick(is_value, place)) : favourite; };
    const spv::ResultWords result = spv::result_words(static_cast<Op>(syntax.value));
    ModuleDraft::Words words = {syntax.value};
    if (result.has_type) {
        words.push_back(draw_value().type_id());
    }
    if (result.has_id) {
        words.push_back(draft.new_id());
    }
    for (const spv::OperandSyntax operand : syntax.operands()) {
        if (operand.quantity != spv::Quantity::One && draft.one_in(2)) {
            break;
        }
        if (is_enumerated(operand)) {
            std::ranges::copy(draw_enumerant(draft, operand.kind, place), std::back_inserter(words));
        } else {
            words.push_back(operand.form == OperandForm::Id ? draw_value().result_id() : draft.below(4));
        }
    }
    draft.insert(place, words);
}

void remove_instruction(ModuleDraft& draft) {
    draft.erase(draft.one_in(4) ? draft.pick_any() : draft.pick([](Instruction one) { return !has_result(one); }));
}

void duplicate_instruction(ModuleDraft& draft) { add_copy(draft, draft.pick_any()); }

void move_instruction(ModuleDraft& draft) {
    const size_t index = draft.one_in(2) ? draft.pick_any() : add_copy(draft, draft.pick_any());
    const size_t nearby = index + draft.below(9);
    draft.move(index, index + 1, draft.one_in(2) ? draft.pick_any() : nearby - std::min<size_t>(nearby, 4));
}

// The word count stays, so that later changes still find the instructions.
void flip_bit(ModuleDraft& draft) {
    ModuleDraft::Words& words = draft[draft.pick_any()];
    const size_t index = draft.below(words.size());
    words[index] ^= 1U << draft.below(index == 0 ? 16 : 32);
}

// Half of the draws are among the first few, which most modules may use.
const spv::Syntax& draw_syntax(ModuleDraft& draft, spv::OperandKind kind) {
    constexpr size_t kCommon = 44;
    const std::span<const spv::Syntax> all = spv::enumerant_syntax(kind);
    return all[draft.below(draft.one_in(2) ? all.size() : std::min(all.size(), kCommon))];
}

void append_parameters(ModuleDraft& draft, const spv::Syntax& enumerant, size_t index, ModuleDraft::Words& words) {
    for (const spv::OperandSyntax parameter : enumerant.operands()) {
        if (parameter.form == OperandForm::Id) {
            words.push_back(
                draft.at(draft.one_in(2) ? draft.pick(Op::OpConstant) : draft.pick(is_value, index)).result_id());
        } else if (is_enumerated(parameter)) {
            words.push_back(draw_syntax(draft, parameter.kind).value);
        } else {
            words.push_back(draft.one_in(2) ? 4 * draft.below(5) : edge_value(draft.random()));
        }
    }
}

}  // namespace

ModuleDraft::Words draw_enumerant(ModuleDraft& draft, spv::OperandKind kind, size_t index) {
    const std::span<const spv::Syntax> all = spv::enumerant_syntax(kind);
    if (all.empty()) {
        return {0};
    }
    const bool is_mask = std::ranges::all_of(all, [](const spv::Syntax& one) { return std::popcount(one.value) <= 1; });
    const spv::Syntax& first = draw_syntax(draft, kind);
    ModuleDraft::Words words = {first.value};
    while (is_mask && draft.one_in(2)) {
        words[0] |= draw_syntax(draft, kind).value;
    }
    for (const spv::Syntax& enumerant : all) {
        if (is_mask ? (enumerant.value & words[0]) != 0 : &enumerant == &first) {
            append_parameters(draft, enumerant, index, words);
        }
    }
    return words;
}

std::span<const DraftChange> operand_changes() {
    static constexpr std::array kChanges = {swap_operand,       swap_operand,
                                            swap_operand,       swap_operand,
                                            change_result_type, retype_instruction,
                                            invent_operand,     invent_operand,
                                            change_literal,     change_literal,
                                            change_literal,     change_enumerant,
                                            change_enumerant,   change_operand_count,
                                            change_opcode,      change_opcode,
                                            invent_instruction, remove_instruction,
                                            remove_instruction, duplicate_instruction,
                                            move_instruction,   flip_bit};
    return kChanges;
}

}  // namespace shadervet::test
