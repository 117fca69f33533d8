#include "spirv/core/types.h"

namespace shadervet::spirv {

using spv::Op;

Id element_type(const Module& module, Id composite, uint32_t index) {
    const Instruction type = module.definition(composite);
    switch (type.opcode()) {
        case Op::OpTypeStruct: return index < type.word_count() ? type.word(2 + index) : 0;
        case Op::OpTypeVector:
        case Op::OpTypeMatrix:
        case Op::OpTypeArray:
        case Op::OpTypeRuntimeArray:
        case Op::OpTypeCooperativeVectorNV:
        case Op::OpTypeCooperativeMatrixNV:
        case Op::OpTypeCooperativeMatrixKHR: return type.word(2);
        default: return 0;
    }
}

Instruction strip_arrays(const Module& module, Id type) {
    Instruction inner = module.definition(type);
    while (is_array(inner)) {
        inner = module.definition(inner.word(2));
    }
    return inner;
}

Instruction scalar_type(const Module& module, Id type) {
    while (!module.definition(type).is(Op::OpTypeStruct) && element_type(module, type) != 0) {
        type = element_type(module, type);
    }
    return module.definition(type);
}

std::optional<spv::StorageClass> storage_class(const Module& module, Id pointer) {
    const Instruction type = module.type_of(pointer);
    return is_pointer(type) ? std::optional(type.as<spv::StorageClass>(2)) : std::nullopt;
}

Id data_type(const Module& module, Id pointer) {
    if (const Instruction variable = module.definition(pointer); variable.is(Op::OpUntypedVariableKHR)) {
        return variable.word(4);
    }
    const Instruction type = module.type_of(pointer);
    return type.is(Op::OpTypePointer) ? type.word(3) : 0;
}

Instruction find_in_type(const Module& module, Id type, const std::function<bool(Instruction)>& matches) {
    // Structs can share members, so without this set the walk could take exponential time.
    std::unordered_set<Id> searched;
    return find_in_type(module, type, matches, searched);
}

Instruction find_in_type(const Module& module, Id type, const std::function<bool(Instruction)>& matches,
                         std::unordered_set<Id>& searched) {
    for (std::vector<Id> pending = {type}; !pending.empty();) {
        const Id id = pending.back();
        pending.pop_back();
        const Instruction current = module.definition(id);
        if (current && matches(current)) {
            return current;
        }
        if (!current.is(Op::OpTypeStruct)) {
            if (const Id inner = element_type(module, id); inner != 0) {
                pending.push_back(inner);
            }
        } else if (searched.insert(id).second) {
            const std::span<const Id> members = current.words_from(2);
            pending.insert(pending.end(), members.rbegin(), members.rend());
        }
    }
    return {};
}

std::optional<AccessChain> as_access_chain(const Module& module, Instruction chain) {
    switch (chain.opcode()) {
        case Op::OpAccessChain:
        case Op::OpInBoundsAccessChain:
            return AccessChain{chain.word(3), data_type(module, chain.word(3)), 0, chain.words_from(4)};
        case Op::OpPtrAccessChain:
        case Op::OpInBoundsPtrAccessChain:
            return AccessChain{chain.word(3), data_type(module, chain.word(3)), chain.word(4), chain.words_from(5)};
        case Op::OpUntypedAccessChainKHR:
        case Op::OpUntypedInBoundsAccessChainKHR:
            return AccessChain{chain.word(4), chain.word(3), 0, chain.words_from(5)};
        case Op::OpUntypedPtrAccessChainKHR:
        case Op::OpUntypedInBoundsPtrAccessChainKHR:
            return AccessChain{chain.word(4), chain.word(3), chain.word(5), chain.words_from(6)};
        default: return std::nullopt;
    }
}

}  // namespace shadervet::spirv
