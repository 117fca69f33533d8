// The order of the arrive and wait operations of a split barrier.
#include "rules/shader/topics.h"
#include "spirv/analysis/control_flow/unconditional_code.h"

namespace shadervet {
namespace {

using spirv::Instruction;
using spv::Op;

void split_barrier_order(ShaderCheck& check, spv::Scope scope) {
    Instruction previous;
    for (const Instruction barrier : check.shader.fact<spirv::UnconditionalCode>().straight_line_prefix()) {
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
    if (check.declares(spv::Capability::SplitBarrierINTEL)) {
        split_barrier_order(check, spv::Scope::Workgroup);
        split_barrier_order(check, spv::Scope::Subgroup);
    }
}

}  // namespace shadervet
