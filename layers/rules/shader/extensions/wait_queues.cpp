// The loop control of VK_QCOM_shader_multiple_wait_queues.
#include "rules/shader/extensions/topics.h"

namespace shadervet {

void check_wait_queues([[maybe_unused]] ShaderCheck& check) {
#ifdef VK_QCOM_shader_multiple_wait_queues
    const uint32_t limit = check.device.properties.shader_multiple_wait_queues_qcom.maxShaderWaitQueues;
    if (limit == 0 || !check.declares(spv::Capability::MultipleWaitQueuesQCOM)) {
        return;
    }
    for (const spirv::Instruction loop : check.shader.all(spv::Op::OpLoopMerge)) {
        const std::span<const uint32_t> parameters = loop.parameters_of(spv::Operand::LoopControl);
        if ((loop.loop_control() & spv::LoopControl::MultipleWaitQueuesQCOM) == 0 || parameters.empty()) {
            continue;
        }
        // MultipleWaitQueuesQCOM is the mask's highest bit, so its parameter comes last.
        if (const uint32_t queues = parameters.back(); queues > limit) {
            check.error(vuid::RuntimeSpirv_maxShaderWaitQueues_12426, loop,
                        "has a loop with {} wait queues, but maxShaderWaitQueues is {}.", queues, limit);
        }
    }
#endif
}

}  // namespace shadervet
