#include "spirv/analysis/control_flow/branches.h"

namespace shadervet::spirv {

std::vector<SwitchCase> cases_of(const Module& module, Instruction op_switch) {
    const uint32_t width = module.type_of(op_switch.selector()).width();
    const size_t literal_words = width > 32 ? 2 : 1;
    const uint64_t mask = width < 64 ? (uint64_t{1} << width) - 1 : UINT64_MAX;
    std::vector<SwitchCase> cases;
    for (std::span<const uint32_t> rest = op_switch.target_list(); rest.size() > literal_words;
         rest = rest.subspan(literal_words + 1)) {
        const uint64_t high = literal_words == 2 ? rest[1] : 0;
        cases.push_back({(high << 32 | rest[0]) & mask, rest[literal_words]});
    }
    return cases;
}

std::vector<Id> branch_targets(const Module& module, Instruction terminator) {
    switch (terminator.opcode()) {
        case spv::Op::OpBranch: return {terminator.target_label()};
        case spv::Op::OpBranchConditional: return {terminator.true_label(), terminator.false_label()};
        case spv::Op::OpSwitch: {
            std::vector<Id> targets = {terminator.default_label()};
            for (const SwitchCase& one : cases_of(module, terminator)) {
                targets.push_back(one.label);
            }
            return targets;
        }
        default: return {};
    }
}

}  // namespace shadervet::spirv
