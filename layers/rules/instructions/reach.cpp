#include "rules/instructions/reach.h"

#include "spirv/operands.h"

namespace shadervet {
namespace {

using spirv::Id;
using spirv::Instruction;

void add_switch_targets(const spirv::Shader& shader, Instruction branch, std::vector<Id>& targets) {
    const std::optional<uint64_t> selector = shader.constants().integer(branch.word(1));
    const uint32_t width = shader.module().type_of(branch.word(1)).word(2);
    const uint32_t literal_words = width > 32 ? 2 : 1;
    const uint64_t mask = width < 64 ? (uint64_t{1} << width) - 1 : UINT64_MAX;
    for (uint32_t word = 3; word + literal_words < branch.word_count(); word += literal_words + 1) {
        const bool is_chosen = selector == ((branch.word(word) | uint64_t{branch.word(word + 1)} << 32) & mask);
        if (is_chosen || !selector) {
            targets.push_back(branch.word(word + literal_words));
        }
        if (is_chosen) {
            return;
        }
    }
    targets.push_back(branch.word(2));
}

// Adds the labels and functions to which the instruction can pass control.
void add_targets(const spirv::Shader& shader, Instruction instruction, std::vector<Id>& targets) {
    switch (instruction.opcode()) {
        case spv::Op::OpBranch: targets.push_back(instruction.word(1)); break;
        case spv::Op::OpBranchConditional: {
            const std::optional<uint64_t> condition = shader.constants().integer(instruction.word(1));
            if (condition != 0U) {
                targets.push_back(instruction.word(2));
            }
            if (condition != 1U) {
                targets.push_back(instruction.word(3));
            }
            break;
        }
        case spv::Op::OpSwitch: add_switch_targets(shader, instruction, targets); break;
        case spv::Op::OpFunctionCall: targets.push_back(instruction.word(3)); break;
        default: break;
    }
}

Instruction after(Instruction instruction) { return Instruction(instruction.data() + instruction.word_count()); }
bool is_past_block(Instruction instruction) {
    return instruction.is(spv::Op::OpLabel) || instruction.is(spv::Op::OpFunctionEnd);
}

}  // namespace

UsedGlobals::UsedGlobals(const spirv::Shader& shader) : is_used_(shader.module().bound()) {
    const spirv::Module& module = shader.module();
    std::vector<Instruction> pending;
    const auto use = [&](Id id, uint32_t /*word*/) {
        if (const Instruction definition = module.definition(id); definition && !is_used_[id]) {
            is_used_[id] = true;
            pending.push_back(definition);
        }
    };
    for (const spirv::Function* function : shader.facts().functions()) {
        for (const Instruction instruction : function->instructions()) {
            pending.push_back(instruction);
        }
    }
    while (!pending.empty()) {
        const Instruction instruction = pending.back();
        pending.pop_back();
        if (!module.is_non_semantic(instruction)) {
            use(instruction.type_id(), 1);
            spirv::for_each_used_id(instruction, use);
        }
    }
}

FirstValues::FirstValues(const spirv::Shader& shader) {
    for (const spirv::Function* function : shader.facts().functions()) {
        for (const Instruction one : function->instructions()) {
            // A store also stands for a constant, which has no line either.
            const Id type = (one.is(spv::Op::OpStore) ? shader.module().definition(one.word(2)) : one).type_id();
            by_type_.try_emplace(type, one);
        }
    }
}

Instruction FirstValues::of(Instruction type) const {
    const auto found = by_type_.find(type.result_id());
    return found != by_type_.end() ? found->second : type;
}

RunnableBlocks::RunnableBlocks(const spirv::Shader& shader) {
    // A function is walked as a block of its parameters that leads to its first label.
    for (std::vector<Id> pending = {shader.entry_point().function}; !pending.empty();) {
        const Instruction start = shader.module().definition(pending.back());
        pending.pop_back();
        if (!(start.is(spv::Op::OpLabel) || start.is(spv::Op::OpFunction)) || blocks_.contains(start.data())) {
            continue;
        }
        Instruction last = start;
        while (!is_past_block(after(last))) {
            last = after(last);
            add_targets(shader, last, pending);
        }
        blocks_.emplace(start.data(), last.data());
        if (start.is(spv::Op::OpFunction)) {
            pending.push_back(after(last).result_id());
        }
    }
}

bool RunnableBlocks::contains(Instruction instruction) const {
    const auto next = blocks_.upper_bound(instruction.data());
    return next != blocks_.begin() && instruction.data() <= std::prev(next)->second;
}

}  // namespace shadervet
