// Decodes the operand lists of branch instructions and of OpPhi.
#pragma once

#include <vector>

#include "spirv/core/module.h"

namespace shadervet::spirv {

struct SwitchCase {
    uint64_t literal;  // Truncated to the width of the selector.
    Id label;
};

// The cases of an OpSwitch, without its default.
std::vector<SwitchCase> cases_of(const Module& module, Instruction op_switch);

// The labels that a block's terminator can branch to. The default of an OpSwitch comes first.
std::vector<Id> branch_targets(const Module& module, Instruction terminator);

// Calls `visit(value, parent)` for each value of an OpPhi and the label of the block that supplies it.
template <class Visit>
void for_each_phi_input(Instruction phi, Visit visit) {
    for (std::span<const Id> pairs = phi.variable_parent(); pairs.size() >= 2; pairs = pairs.subspan(2)) {
        visit(pairs[0], pairs[1]);
    }
}

}  // namespace shadervet::spirv
