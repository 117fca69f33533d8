#include "spirv/analysis/values/single_assignments.h"

#include "spirv/core/operands.h"

namespace shadervet::spirv {

using spv::Op;

SingleAssignments::SingleAssignments(const Shader& shader) {
    const auto note_use = [&](Instruction user, Id id, uint32_t index) {
        if (const auto found = stores.find(id); found != stores.end()) {
            if (user.is(Op::OpStore) && index == user.index_of(spv::Operand::Pointer) && !found->second) {
                found->second = user;
            } else {
                stores.erase(found);
            }
        }
    };
    for (const Function* function : shader.facts().functions()) {
        for (const Instruction one : function->instructions()) {
            if (one.is(Op::OpVariable) && !one.has(spv::Operand::Initializer)) {
                stores.emplace(one.result_id(), Instruction());
            } else if (!one.is(Op::OpLoad) && !shader.module().is_non_semantic(one)) {
                for_each_used_id(one, [&](Id id, uint32_t index) { note_use(one, id, index); });
            }
        }
    }
}

}  // namespace shadervet::spirv
