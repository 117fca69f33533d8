#include "spirv/analysis/values/run_time_values.h"

#include "spirv/core/operands.h"

namespace shadervet::spirv {

using spv::Op;

RunTimeValues::RunTimeValues(const Shader& shader) : varies_(shader.module().bound()) {
    for (const Function* function : shader.facts().functions()) {
        // Only an OpPhi can use a value that is defined further on.
        for (const Instruction one : function->instructions()) {
            bool varies = one.is(Op::OpLoad) || one.is(Op::OpPhi) || one.is(Op::OpFunctionParameter);
            for_each_used_id(one, [&](Id operand, uint32_t /*index*/) { varies |= contains(operand); });
            varies_[one.result_id()] = varies && one.result_id() != 0;
        }
    }
}

}  // namespace shadervet::spirv
