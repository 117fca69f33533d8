#include "spirv/analysis/control_flow/unconditional_code.h"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

namespace shadervet::spirv {
namespace {

using spv::Op;

// The instructions that end the invocation even from inside a called function.
std::vector<Instruction> invocation_exits(const Shader& shader) {
    return shader.all({Op::OpKill, Op::OpTerminateInvocation, Op::OpEmitMeshTasksEXT, Op::OpIgnoreIntersectionKHR,
                       Op::OpTerminateRayKHR, Op::OpAbortKHR});
}

// The functions that may end the invocation, by themselves or through calls.
std::unordered_set<Id> exiting_functions(const Shader& shader, std::span<const Instruction> exits) {
    const Module& module = shader.module();
    std::unordered_multimap<Id, Instruction> calls;
    for (const Instruction call : exits.empty() ? std::vector<Instruction>() : shader.all(Op::OpFunctionCall)) {
        calls.emplace(call.function(), call);
    }
    std::unordered_set<Id> found;
    for (std::vector<Instruction> pending(exits.begin(), exits.end()); !pending.empty();) {
        const Id function = module.function_of(pending.back())->id;
        pending.pop_back();
        if (found.insert(function).second) {
            for (auto [call, end] = calls.equal_range(function); call != end; ++call) {
                pending.push_back(call->second);
            }
        }
    }
    return found;
}

bool has_one_exit(const Shader& shader, const Function& function, std::span<const Instruction> exits) {
    const auto is_inside = [&](Instruction one) { return shader.module().function_of(one) == &function; };
    return std::ranges::count_if(shader.all(Op::OpReturn), is_inside) + std::ranges::count_if(exits, is_inside) == 1;
}

bool is_conditional_branch(Instruction one) { return one.is(Op::OpBranchConditional) || one.is(Op::OpSwitch); }

std::vector<Instruction> certain_instructions(const Shader& shader, const Function& function) {
    const std::vector<Instruction> exits = invocation_exits(shader);
    const std::unordered_set<Id> exiting = exiting_functions(shader, exits);
    const bool paths_meet = has_one_exit(shader, function, exits);
    std::vector<Instruction> certain;
    Id awaited = 0;  // The label of the next block that is certain to run, while others are skipped.
    Id merge = 0;    // The merge block of the outermost construct that has been entered.
    for (const Instruction one : function.instructions()) {
        if (one.is(Op::OpFunctionCall) && exiting.contains(one.function())) {
            break;
        }
        if (one.is(Op::OpLabel) && (one.result_id() == awaited || certain.empty())) {
            merge = one.result_id() == merge ? 0 : merge;
            awaited = 0;
        } else if (awaited != 0 || certain.empty()) {
            continue;
        } else if (one.is(Op::OpLabel) || one.is(Op::OpFunctionEnd)) {
            break;  // The previous block has no successor that is certain to run.
        }
        certain.push_back(one);
        if (merge == 0 && (one.is(Op::OpSelectionMerge) || one.is(Op::OpLoopMerge))) {
            merge = one.merge_block();
        } else if (one.is(Op::OpBranch)) {
            awaited = one.target_label();
        } else if (is_conditional_branch(one) && paths_meet) {
            awaited = merge;
        }
    }
    return certain;
}

}  // namespace

UnconditionalCode::UnconditionalCode(const Shader& shader) {
    if (shader.facts().functions().empty()) {
        return;
    }
    instructions_ = certain_instructions(shader, *shader.facts().functions().front());
    const auto interrupts = [](Instruction one) {
        return is_conditional_branch(one) || one.is(Op::OpFunctionCall) || one.is(Op::OpDemoteToHelperInvocation);
    };
    opening_size_ = static_cast<size_t>(std::ranges::find_if(instructions_, interrupts) - instructions_.begin());
}

bool UnconditionalCode::contains(Instruction instruction) const {
    return std::ranges::binary_search(instructions_, instruction.data(), {}, &Instruction::data);
}

}  // namespace shadervet::spirv
