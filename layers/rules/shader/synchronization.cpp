// Rules about memory scopes, and about the order of the arrive and wait operations of a split barrier.
#include <algorithm>

#include "rules/shader/topics.h"
#include "spirv/analysis/control_flow/certain_code.h"
#include "spirv/facts/memory_accesses.h"

namespace shadervet {
namespace {

using spirv::Instruction;
using spv::Op;

// Under the Vulkan memory model, Device scope needs a capability. GLSL450 code declares none, so the instructions are
// searched.
void device_scope(ShaderCheck& check) {
    if (!check.device.has(Feature::vulkanMemoryModel) || check.device.has(Feature::vulkanMemoryModelDeviceScope) ||
        check.is_declared_but_disabled(spv::Capability::VulkanMemoryModelDeviceScope)) {
        return;
    }
    std::vector<Instruction> scoped = check.shader.all(
        {Op::OpMemoryBarrier, Op::OpControlBarrier, Op::OpControlBarrierArriveINTEL, Op::OpControlBarrierWaitINTEL});
    std::ranges::copy(spirv::all_atomics(check.shader), std::back_inserter(scoped));
    const auto found = std::ranges::find_if(scoped, [&](Instruction one) {
        return check.shader.constants().integer(one.memory()) == static_cast<uint64_t>(spv::Scope::Device);
    });
    if (found != scoped.end()) {
        check
            .error(vuid::RuntimeSpirv_vulkanMemoryModel_06265, *found,
                   "uses the Device memory scope in {} while vulkanMemoryModel is enabled, but {}.", found->opcode(),
                   check.not_enabled(Feature::vulkanMemoryModelDeviceScope))
            .hint("it is the default scope of atomics and memory barriers in GLSL and HLSL.");
    }
}

// Capabilities apply to the whole module, so any compute entry point in it justifies this one.
void split_barrier_stage(ShaderCheck& check) {
    const std::vector<spirv::EntryPoint>& entry_points = check.module.preamble().entry_points;
    if (std::ranges::count(entry_points, spv::ExecutionModel::GLCompute, &spirv::EntryPoint::model) == 0) {
        check.error(vuid::StandaloneSpirv_SplitBarrierEXT_13552, {},
                    "declares the capability SplitBarrierEXT, which is for compute shaders only.");
    }
}

void split_barrier_order(ShaderCheck& check, spv::Scope scope) {
    Instruction previous;
    for (const Instruction barrier : check.shader.fact<spirv::CertainCode>().opening()) {
        const bool waits = barrier.is(Op::OpControlBarrierWaitINTEL);
        if ((!waits && !barrier.is(Op::OpControlBarrierArriveINTEL)) ||
            check.shader.constants().integer(barrier.execution()) != static_cast<uint64_t>(scope)) {
            continue;
        }
        if (waits && !previous) {
            check.error(vuid::RuntimeSpirv_OpControlBarrierWaitEXT_13559, barrier,
                        "waits at a {} barrier before it has arrived at one.", scope);
            return;
        }
        if (barrier.opcode() == previous.opcode()) {
            Finding& finding = waits ? check.error(vuid::RuntimeSpirv_OpControlBarrierWaitEXT_13560, barrier,
                                                   "waits twice at a {} barrier, with no arrival in between.", scope)
                                     : check.error(vuid::RuntimeSpirv_OpControlBarrierArriveEXT_13561, barrier,
                                                   "arrives twice at a {} barrier, with no wait in between.", scope);
            point_at(finding, check.shader, previous, "the first time");
            return;
        }
        previous = barrier;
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
