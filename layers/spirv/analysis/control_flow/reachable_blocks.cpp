#include "spirv/analysis/control_flow/reachable_blocks.h"

#include "spirv/analysis/control_flow/branches.h"

namespace shadervet::spirv {
namespace {

void add_switch_targets(const Shader& shader, Instruction branch, std::vector<Id>& targets) {
    const std::optional<uint64_t> selector = shader.constants().integer(branch.selector());
    for (const auto& [literal, label] : cases_of(shader.module(), branch)) {
        if (selector == literal || !selector) {
            targets.push_back(label);
        }
        if (selector == literal) {
            return;
        }
    }
    targets.push_back(branch.default_label());
}

// Adds the labels and functions to which the instruction can pass control.
void add_targets(const Shader& shader, Instruction instruction, std::vector<Id>& targets) {
    switch (instruction.opcode()) {
        case spv::Op::OpBranch: targets.push_back(instruction.target_label()); break;
        case spv::Op::OpBranchConditional: {
            const std::optional<uint64_t> condition = shader.constants().integer(instruction.condition());
            if (condition != 0U) {
                targets.push_back(instruction.true_label());
            }
            if (condition != 1U) {
                targets.push_back(instruction.false_label());
            }
            break;
        }
        case spv::Op::OpSwitch: add_switch_targets(shader, instruction, targets); break;
        case spv::Op::OpFunctionCall: targets.push_back(instruction.function()); break;
        default: break;
    }
}

Instruction after(Instruction instruction) { return Instruction(instruction.data() + instruction.word_count()); }
bool is_past_block(Instruction instruction) {
    return instruction.is(spv::Op::OpLabel) || instruction.is(spv::Op::OpFunctionEnd);
}

}  // namespace

ReachableBlocks::ReachableBlocks(const Shader& shader) {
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

bool ReachableBlocks::contains(Instruction instruction) const {
    const auto next = blocks_.upper_bound(instruction.data());
    return next != blocks_.begin() && instruction.data() <= std::prev(next)->second;
}

}  // namespace shadervet::spirv
