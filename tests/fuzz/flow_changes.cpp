// Changes to control flow: new constructs, other branch targets and terminators, and the order of blocks.
#include <algorithm>
#include <array>

#include "fuzz/module_draft.h"

namespace shadervet::test {
namespace {

using spirv::Id;
using spirv::Instruction;
using spv::Op;

bool is_branch(Instruction one) { return one.opcode() >= Op::OpBranch && one.opcode() <= Op::OpSwitch; }
bool ends_block(Instruction one) { return one.opcode() >= Op::OpBranch && one.opcode() <= Op::OpUnreachable; }

// Mostly a nearby one.
Id draw_label(ModuleDraft& draft, size_t index) {
    const size_t start = index + draft.below(48);
    const size_t nearby = draft.find(Op::OpLabel, start - std::min<size_t>(start, 24));
    return draft.at(nearby < draft.size() && !draft.one_in(4) ? nearby : draft.pick(Op::OpLabel)).result_id();
}

// Declares a value of a scalar type, and the type if it is not there. Returns the value, and moves `index` along.
Id add_undefined(ModuleDraft& draft, const ModuleDraft::Words& type_words, size_t& index) {
    const size_t place = draft.find(Op::OpFunction);
    const size_t existing = draft.find(static_cast<Op>(type_words[0]));
    const Id type = existing < draft.size() ? draft.at(existing).result_id() : draft.new_id();
    const Id value = draft.new_id();
    const size_t old_size = draft.size();
    draft.insert(place, {word_of(Op::OpUndef), type, value});
    if (existing == old_size) {
        ModuleDraft::Words declaration = type_words;
        declaration[1] = type;
        draft.insert(place, declaration);
    }
    index += index >= place ? draft.size() - old_size : 0;
    return value;
}

Id add_condition(ModuleDraft& draft, size_t& index) {
    return add_undefined(draft, {word_of(Op::OpTypeBool), 0}, index);
}

// Splits a block, and puts a selection, a switch or a loop between its halves.
void add_construct(ModuleDraft& draft) {
    size_t place = draft.pick([](Instruction one) {
        return one.is(Op::OpBranch) || one.is(Op::OpReturn) || one.is(Op::OpStore) || one.is(Op::OpSelectionMerge);
    });
    const Id condition = add_condition(draft, place);
    const Id first = draft.new_id();
    const Id second = draft.new_id();
    const Id third = draft.new_id();
    const Id merge = draft.new_id();
    const auto add = [&](Op opcode, ModuleDraft::Words operands) {
        operands.insert(operands.begin(), word_of(opcode));
        draft.insert(place++, operands);
    };
    const auto add_block = [&](Id label, Id target) {
        add(Op::OpLabel, {label});
        add(Op::OpBranch, {target});
    };
    if (draft.one_in(3)) {
        add(Op::OpBranch, {first});
        add(Op::OpLabel, {first});
        add(Op::OpLoopMerge, {merge, third, 0});
        add(Op::OpBranchConditional, {condition, second, draft.one_in(2) ? merge : third});
        add_block(second, third);
        add_block(third, first);
    } else if (draft.one_in(2)) {
        const Id selector = add_undefined(draft, {word_of(Op::OpTypeInt), 0, 32, 0}, place);
        const std::array targets = {first, second, third, merge};
        add(Op::OpSelectionMerge, {merge, 0});
        add(Op::OpSwitch, {selector, draft.one_of(targets), 0, first, 1, draft.one_of(targets), 2, second, 3,
                           draft.one_in(2) ? third : merge});
        for (const Id label : {first, second, third}) {
            add_block(label, draft.one_in(2) ? merge : draft.one_of(targets));
        }
    } else {
        add(Op::OpSelectionMerge, {merge, 0});
        add(Op::OpBranchConditional, {condition, first, second});
        add_block(first, draft.one_in(4) ? third : merge);
        add_block(second, third);
        add_block(third, merge);
    }
    add(Op::OpLabel, {merge});
}

void retarget(ModuleDraft& draft) {
    const size_t index = draft.pick([](Instruction one) { return is_branch(one) || one.merge_block() != 0; });
    ModuleDraft::Words& words = draft[index];
    if (words.size() > 1) {
        const size_t word =
            draft.at(index).is(Op::OpSwitch) ? 2 * (1 + draft.below(words.size() / 2)) : 1 + draft.below(3);
        words[std::min(word, words.size() - 1)] = draw_label(draft, index);
    }
}

void change_terminator(ModuleDraft& draft) {
    size_t index = draft.pick(ends_block);
    const Id old_target = draft.at(index).is(Op::OpBranch) ? draft.at(index).target_label() : draw_label(draft, index);
    constexpr std::array kEndings = {Op::OpReturn, Op::OpUnreachable, Op::OpKill};
    if (draft.one_in(4)) {
        draft.set(index, {word_of(draft.one_of(kEndings))});
    } else if (draft.one_in(3)) {
        draft.set(index, {word_of(Op::OpBranch), draw_label(draft, index)});
    } else {
        const Id condition = add_condition(draft, index);
        draft.set(index, {word_of(Op::OpBranchConditional), condition, old_target, draw_label(draft, index)});
    }
}

void move_block(ModuleDraft& draft) {
    const size_t first = draft.pick(Op::OpLabel);
    const size_t end = std::min(draft.find(Op::OpLabel, first + 1), draft.find(Op::OpFunctionEnd, first + 1));
    draft.move(first, end, draft.definition(draw_label(draft, first)));
}

// A value or an effect goes to another block, which changes what dominates it and what the paths do.
void copy_to_other_block(ModuleDraft& draft) {
    const size_t index = draft.pick([](Instruction one) {
        return one.is(Op::OpStore) || one.is(Op::OpFunctionCall) || one.is(Op::OpEmitVertex) ||
               one.is(Op::OpSetMeshOutputsEXT) || one.is(Op::OpLoad);
    });
    ModuleDraft::Words copy = draft[index];
    if (const Instruction one = draft.at(index); one.type_id() != 0 && one.result_id() != 0) {
        copy = one.is(Op::OpLoad) ? ModuleDraft::Words{word_of(Op::OpCopyObject), one.type_id(), 0, one.result_id()}
                                  : copy;
        copy[2] = draft.new_id();
    }
    draft.insert(draft.pick([](Instruction one) { return one.is(Op::OpBranch) || one.is(Op::OpReturn); }), copy);
}

}  // namespace

std::span<const DraftChange> flow_changes() {
    static constexpr std::array kChanges = {add_construct,     retarget,   retarget,           change_terminator,
                                            change_terminator, move_block, copy_to_other_block};
    return kChanges;
}

}  // namespace shadervet::test
