// The loop control of VK_QCOM_shader_multiple_wait_queues.
#include "rules/shader/extensions/inspection.h"

namespace shadervet {

void check_wait_queues([[maybe_unused]] Inspection& code) {
#ifdef VK_QCOM_shader_multiple_wait_queues
    const uint32_t limit = code.device.properties.shader_multiple_wait_queues_qcom.maxShaderWaitQueues;
    if (limit == 0 || !code.declares(spv::Capability::MultipleWaitQueuesQCOM)) {
        return;
    }
    for (const spirv::Instruction loop : code.shader.all(spv::Op::OpLoopMerge)) {
        // It has the highest bit, so its operand comes last.
        const uint32_t queues = loop.word(loop.word_count() - 1);
        if ((loop.word(3) & spv::LoopControl::MultipleWaitQueuesQCOM) != 0 && queues > limit) {
            code.error(vuid::RuntimeSpirv_maxShaderWaitQueues_12426, loop,
                       "has a loop with {} wait queues, but maxShaderWaitQueues is {}.", queues, limit);
        }
    }
#endif
}

}  // namespace shadervet
