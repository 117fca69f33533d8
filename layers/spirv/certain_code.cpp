#include "spirv/certain_code.h"

#include <algorithm>

namespace shadervet::spirv {
namespace {

using spv::Op;

bool leaves_function(Instruction one) {
    return one.is(Op::OpReturn) || one.is(Op::OpKill) || one.is(Op::OpTerminateInvocation) ||
           one.is(Op::OpEmitMeshTasksEXT);
}

}  // namespace

CertainCode::CertainCode(const Shader& shader) {
    if (shader.facts().functions().empty()) {
        return;
    }
    const Instructions all = shader.facts().functions().front()->instructions();
    size_t exits = 0;
    for (const Instruction one : all) {
        exits += leaves_function(one) ? 1 : 0;
    }
    Id awaited = 0;  // The label at which all paths meet again.
    for (const Instruction one : all) {
        if (awaited != 0) {
            awaited = one.is(Op::OpLabel) && one.result_id() == awaited ? 0 : awaited;
            continue;
        }
        instructions_.push_back(one);
        const bool forks = one.is(Op::OpSelectionMerge) || one.is(Op::OpLoopMerge);
        if (one.is(Op::OpBranch) || (forks && exits == 1)) {
            awaited = one.word(1);
        } else if (forks || leaves_function(one) || one.is(Op::OpBranchConditional) || one.is(Op::OpUnreachable)) {
            return;
        }
    }
}

bool CertainCode::contains(Instruction instruction) const {
    return std::ranges::binary_search(instructions_, instruction.data(), {}, &Instruction::data);
}

}  // namespace shadervet::spirv
