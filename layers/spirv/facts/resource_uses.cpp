// label_origins() walks use-def edges back from the given values to their origins, then propagates the origins' labels
// forwards with a worklist until a fixed point. It does not follow calls, or pointers that are loaded from memory.
#include "spirv/facts/resource_uses.h"

#include "spirv/core/operands.h"
#include "spirv/core/types.h"

namespace shadervet::spirv {
namespace {

using spv::Op;

// Returns the values that this one is derived from, or none if it is an origin.
std::vector<Id> sources_of(const Module& module, Instruction value) {
    if (const std::optional<AccessChain> chain = as_access_chain(module, value)) {
        return {chain->base};
    }
    std::vector<Id> sources;
    switch (value.opcode()) {
        case Op::OpLoad:
            // A loaded pointer does not point into the variable that it was loaded from.
            if (!is_pointer(module.definition(value.type_id()))) {
                sources = {value.pointer()};
            }
            break;
        case Op::OpCopyObject: sources = {value.operand()}; break;
        case Op::OpImage: sources = {value.sampled_image()}; break;
        case Op::OpSelect: sources = {value.object1(), value.object2()}; break;
        case Op::OpPhi:
            for (size_t index = 0; index < value.variable_parent().size(); index += 2) {
                sources.push_back(value.variable_parent()[index]);
            }
            break;
        default: break;
    }
    return sources;
}

}  // namespace

ResourceUses::ResourceUses(const Shader& shader) {
    const Module& module = shader.module();
    for (const Function* function : shader.facts().functions()) {
        for (const Instruction instruction : function->instructions()) {
            if (module.is_non_semantic(instruction)) {
                continue;
            }
            for_each_used_id(instruction, [&](Id id, uint32_t /*word_index*/) {
                if (shader.facts().variable(id) != nullptr) {
                    first_.try_emplace(id, instruction);
                }
            });
            const std::optional<AccessChain> chain = as_access_chain(module, instruction);
            if (chain && !chain->indexes.empty() && first_.contains(chain->base) &&
                module.function_of(module.definition(chain->indexes[0])) != nullptr) {
                dynamic_indexes_.try_emplace(chain->base, instruction);
            }
        }
    }
}

Instruction ResourceUses::find(const ByVariable& uses, Id variable) {
    const auto found = uses.find(variable);
    return found != uses.end() ? found->second : Instruction();
}

std::vector<uint32_t> label_origins(const Module& module, std::span<const Id> values,
                                    const std::function<uint32_t(Instruction origin)>& label) {
    std::unordered_map<Id, uint32_t> labels;
    std::unordered_multimap<Id, Id> users;
    std::vector<Id> changed;
    for (std::vector<Id> pending(values.begin(), values.end()); !pending.empty();) {
        const Id id = pending.back();
        pending.pop_back();
        if (!labels.try_emplace(id, 0).second) {
            continue;
        }
        const std::vector<Id> sources = sources_of(module, module.definition(id));
        if (sources.empty()) {
            labels[id] = label(module.definition(id));
            changed.push_back(id);
        }
        for (const Id source : sources) {
            users.emplace(source, id);
            pending.push_back(source);
        }
    }
    // Labels only gain bits, so this terminates even if OpPhi forms cycles.
    while (!changed.empty()) {
        const Id id = changed.back();
        changed.pop_back();
        const uint32_t propagated = labels[id];
        for (auto [user, end] = users.equal_range(id); user != end; ++user) {
            if (uint32_t& own = labels[user->second]; (propagated & ~own) != 0) {
                own |= propagated;
                changed.push_back(user->second);
            }
        }
    }
    std::vector<uint32_t> result;
    result.reserve(values.size());
    for (const Id value : values) {
        result.push_back(labels[value]);
    }
    return result;
}

}  // namespace shadervet::spirv
