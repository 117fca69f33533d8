#include "spirv/core/type_order.h"

#include <algorithm>
#include <unordered_set>

#include "spirv/core/types.h"

namespace shadervet::spirv {

std::vector<Instruction> types_inside_out(const Module& module, std::span<const Id> types) {
    std::vector<Instruction> found;
    std::unordered_set<Id> seen;
    for (std::vector<Id> pending(types.begin(), types.end()); !pending.empty();) {
        const Id id = pending.back();
        pending.pop_back();
        const Instruction type = module.definition(id);
        if (!type || !seen.insert(id).second) {
            continue;
        }
        found.push_back(type);
        if (type.is(spv::Op::OpTypeStruct)) {
            std::ranges::copy(type.member_types(), std::back_inserter(pending));
        } else {
            pending.push_back(element_type(module, id));
        }
    }
    // A module declares each type before any that holds it.
    std::ranges::sort(found, {}, &Instruction::data);
    return found;
}

}  // namespace shadervet::spirv
