#include "spirv/specialize/unused_variables.h"

#include "spirv/core/types.h"

namespace shadervet::spirv {

std::vector<Variable> unused_variables(const Shader& shader, spv::StorageClass storage) {
    const Module& module = shader.module();
    const bool is_alone = module.preamble().entry_points.size() == 1;
    std::vector<Variable> found;
    for (const spv::Op opcode : {spv::Op::OpVariable, spv::Op::OpUntypedVariableKHR}) {
        for (const Instruction one : module.all(opcode)) {
            if (one.storage_class() != storage) {
                continue;
            }
            const Variable* listed = shader.facts().variable(one.result_id());
            if (listed != nullptr ? !listed->is_statically_used : is_alone) {
                found.push_back({one.result_id(), data_type(module, one.result_id()), storage});
            }
        }
    }
    return found;
}

}  // namespace shadervet::spirv
