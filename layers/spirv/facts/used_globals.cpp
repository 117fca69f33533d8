#include "spirv/facts/used_globals.h"

#include "spirv/core/operands.h"

namespace shadervet::spirv {

UsedGlobals::UsedGlobals(const Shader& shader) : is_used_(shader.module().bound()) {
    const Module& module = shader.module();
    std::vector<Instruction> pending;
    const auto use = [&](Id id, uint32_t /*word*/) {
        if (const Instruction definition = module.definition(id); definition && !is_used_[id]) {
            is_used_[id] = true;
            pending.push_back(definition);
        }
    };
    for (const Function* function : shader.facts().functions()) {
        for (const Instruction instruction : function->instructions()) {
            pending.push_back(instruction);
        }
    }
    while (!pending.empty()) {
        const Instruction instruction = pending.back();
        pending.pop_back();
        if (!module.is_non_semantic(instruction)) {
            use(instruction.type_id(), 1);
            for_each_used_id(instruction, use);
        }
    }
}

FirstValues::FirstValues(const Shader& shader) {
    for (const Function* function : shader.facts().functions()) {
        for (const Instruction one : function->instructions()) {
            // A store counts too, because the stored value may be a constant, which has no source line.
            const Id type = (one.is(spv::Op::OpStore) ? shader.module().definition(one.object()) : one).type_id();
            by_type_.try_emplace(type, one);
        }
    }
}

Instruction FirstValues::of(Instruction type) const {
    const auto found = by_type_.find(type.result_id());
    return found != by_type_.end() ? found->second : type;
}

}  // namespace shadervet::spirv
