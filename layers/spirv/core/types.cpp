#include "spirv/core/types.h"

namespace shadervet::spirv {

using spv::Op;

Id element_type(const Module& module, Id composite, uint32_t index) {
    const Instruction type = module.definition(composite);
    switch (type.opcode()) {
        case Op::OpTypeStruct: return index < type.member_types().size() ? type.member_types()[index] : 0;
        case Op::OpTypeMatrix: return type.column_type();
        case Op::OpTypeArray:
        case Op::OpTypeRuntimeArray: return type.element_type();
        case Op::OpTypeVector:
        case Op::OpTypeCooperativeVectorNV:
        case Op::OpTypeCooperativeMatrixNV:
        case Op::OpTypeCooperativeMatrixKHR: return type.component_type();
        default: return 0;
    }
}

Instruction strip_arrays(const Module& module, Id type) {
    Instruction inner = module.definition(type);
    while (is_array(inner)) {
        inner = module.definition(inner.element_type());
    }
    return inner;
}

Instruction scalar_type(const Module& module, Id type) {
    while (!module.definition(type).is(Op::OpTypeStruct) && element_type(module, type) != 0) {
        type = element_type(module, type);
    }
    return module.definition(type);
}

std::optional<spv::Capability> capability_of_scalar(Instruction type) {
    const bool is_integer = type.is(spv::Op::OpTypeInt);
    if (!is_integer && (!type.is(spv::Op::OpTypeFloat) || type.has(spv::Operand::FloatingPointEncoding))) {
        return std::nullopt;
    }
    switch (type.width()) {
        case 8: return spv::Capability::Int8;
        case 16: return is_integer ? spv::Capability::Int16 : spv::Capability::Float16;
        case 64: return is_integer ? spv::Capability::Int64 : spv::Capability::Float64;
        default: return std::nullopt;
    }
}

std::optional<spv::StorageClass> storage_class(const Module& module, Id pointer) {
    const Instruction type = module.type_of(pointer);
    return is_pointer(type) ? std::optional(type.storage_class()) : std::nullopt;
}

Id data_type(const Module& module, Id pointer) {
    if (const Instruction variable = module.definition(pointer); variable.is(Op::OpUntypedVariableKHR)) {
        return variable.data_type();
    }
    const Instruction type = module.type_of(pointer);
    return type.is(Op::OpTypePointer) ? type.type() : 0;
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
            const std::span<const Id> members = current.member_types();
            pending.insert(pending.end(), members.rbegin(), members.rend());
        }
    }
    return {};
}

std::optional<AccessChain> as_access_chain(const Module& module, Instruction chain) {
    switch (chain.opcode()) {
        case Op::OpAccessChain:
        case Op::OpInBoundsAccessChain:
        case Op::OpPtrAccessChain:
        case Op::OpInBoundsPtrAccessChain:
            return AccessChain{chain.base(), data_type(module, chain.base()), chain.element(), chain.indexes()};
        case Op::OpUntypedAccessChainKHR:
        case Op::OpUntypedInBoundsAccessChainKHR:
        case Op::OpUntypedPtrAccessChainKHR:
        case Op::OpUntypedInBoundsPtrAccessChainKHR:
            return AccessChain{chain.base(), chain.base_type(), chain.element(), chain.indexes()};
        default: return std::nullopt;
    }
}

}  // namespace shadervet::spirv
