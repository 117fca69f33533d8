// Memory scopes, and the order of the halves of a split barrier.
#include <algorithm>

#include "rules/shader/topics.h"
#include "spirv/analysis/control_flow/certain_code.h"
#include "spirv/facts/memory_accesses.h"

namespace shadervet {
namespace {

using spirv::Instruction;
using spv::Op;

spirv::Id memory_scope(Instruction instruction) {
    switch (instruction.opcode()) {
        case Op::OpMemoryBarrier: return instruction.word(1);
        case Op::OpControlBarrier:
        case Op::OpControlBarrierArriveINTEL:
        case Op::OpControlBarrierWaitINTEL:
        case Op::OpAtomicStore: return instruction.word(2);
        default: return instruction.word(4);
    }
}

// Code for the Vulkan memory model needs a capability for this scope. Code for the older model does not say.
void device_scope(ShaderCheck& check) {
    if (!check.device.has(Feature::vulkanMemoryModel) || check.device.has(Feature::vulkanMemoryModelDeviceScope) ||
        check.is_refused(spv::Capability::VulkanMemoryModelDeviceScope)) {
        return;
    }
    std::vector<Instruction> scoped = check.shader.all(
        {Op::OpMemoryBarrier, Op::OpControlBarrier, Op::OpControlBarrierArriveINTEL, Op::OpControlBarrierWaitINTEL});
    std::ranges::copy(spirv::all_atomics(check.shader), std::back_inserter(scoped));
    const auto found = std::ranges::find_if(scoped, [&](Instruction one) {
        return check.shader.constants().integer(memory_scope(one)) == static_cast<uint64_t>(spv::Scope::Device);
    });
    if (found != scoped.end()) {
        check
            .error(vuid::RuntimeSpirv_vulkanMemoryModel_06265, *found,
                   "uses the Device memory scope in {} while vulkanMemoryModel is enabled, but {}.", found->opcode(),
                   check.not_enabled(Feature::vulkanMemoryModelDeviceScope))
            .hint("it is the default scope of atomics and memory barriers in GLSL and HLSL.");
    }
}

// Capabilities belong to the whole module, so this one may be there for another entry point.
void split_barrier_stage(ShaderCheck& check) {
    const std::vector<spirv::EntryPoint>& entry_points = check.module.preamble().entry_points;
    if (std::ranges::count(entry_points, spv::ExecutionModel::GLCompute, &spirv::EntryPoint::model) == 0) {
        check.error(vuid::StandaloneSpirv_SplitBarrierEXT_13552, {},
                    "declares the capability SplitBarrierEXT, which is for compute shaders only.");
    }
}

void split_barrier_order(ShaderCheck& check, spv::Scope scope) {
    Instruction previous;
    for (const Instruction half : check.shader.fact<spirv::CertainCode>().opening()) {
        const bool waits = half.is(Op::OpControlBarrierWaitINTEL);
        if ((!waits && !half.is(Op::OpControlBarrierArriveINTEL)) ||
            check.shader.constants().integer(half.word(1)) != static_cast<uint64_t>(scope)) {
            continue;
        }
        if (waits && !previous) {
            check.error(vuid::RuntimeSpirv_OpControlBarrierWaitEXT_13559, half,
                        "waits at a {} barrier before it has arrived at one.", scope);
            return;
        }
        if (half.opcode() == previous.opcode()) {
            Finding& finding = waits ? check.error(vuid::RuntimeSpirv_OpControlBarrierWaitEXT_13560, half,
                                                   "waits twice at a {} barrier, with no arrival in between.", scope)
                                     : check.error(vuid::RuntimeSpirv_OpControlBarrierArriveEXT_13561, half,
                                                   "arrives twice at a {} barrier, with no wait in between.", scope);
            point_at(finding, check.shader, previous, "the first time");
            return;
        }
        previous = half;
    }
}

}  // namespace

void check_synchronization(ShaderCheck& check) {
    device_scope(check);
    if (check.declares(spv::Capability::SplitBarrierINTEL)) {
        split_barrier_stage(check);
        split_barrier_order(check, spv::Scope::Workgroup);
        split_barrier_order(check, spv::Scope::Subgroup);
    }
}

}  // namespace shadervet
