#include "spirv/analysis/values/heap_offsets.h"

#include <numeric>

#include "spirv/core/built_ins.h"

namespace shadervet::spirv {

using spv::Op;

std::optional<HeapOffset> HeapOffsets::of(Id pointer) {
    const Module& module = shader_.module();
    std::vector<std::pair<Id, AccessChain>> trail;
    // Each pointer is entered in `known_` as it is visited, so the walk ends even if unreachable code forms a cycle.
    while (known_.try_emplace(pointer).second) {
        const Instruction definition = module.definition(pointer);
        const std::optional<AccessChain> chain =
            definition.is(Op::OpCopyObject) ? AccessChain{definition.operand()} : as_access_chain(module, definition);
        if (chain) {
            trail.emplace_back(pointer, *chain);
            pointer = chain->base;
        } else if (is_heap(module, pointer)) {
            known_[pointer] = HeapOffset{};
        }
    }
    std::optional<HeapOffset> offset = known_[pointer];
    for (; offset && !trail.empty(); trail.pop_back()) {
        offset = known_[trail.back().first] = follow(*offset, trail.back().second);
    }
    return offset;
}

std::optional<uint64_t> HeapOffsets::member_offset(Id structure, uint32_t member) const {
    if (const std::optional<Id> constant = shader_.module().value_of(structure, spv::Decoration::OffsetIdEXT, member)) {
        return value_of(*constant);
    }
    return shader_.module().value_of(structure, spv::Decoration::Offset, member);
}

std::optional<uint64_t> HeapOffsets::value_of(Id constant) const {
    const Instruction definition = shader_.module().definition(constant);
    return definition.is(spv::Op::OpConstantSizeOfEXT) ? size_of_(shader_.module().definition(definition.type()))
                                                       : shader_.constants().integer(constant);
}

std::optional<uint64_t> HeapOffsets::stride_of(Id type) const {
    if (const std::optional<Id> constant = shader_.module().value_of(type, spv::Decoration::ArrayStrideIdEXT)) {
        return value_of(*constant);
    }
    return shader_.module().value_of(type, spv::Decoration::ArrayStride);
}

bool HeapOffsets::add_element(HeapOffset& offset, Id index, std::optional<uint64_t> stride) const {
    const std::optional<Scalar> value = shader_.constants().scalar(index);
    if (value && value->bits == 0) {
        return true;
    }
    if (!stride || (value && value->as_signed() < 0)) {
        return false;
    }
    if (value) {
        offset.constant = saturating_add(offset.constant, saturating_multiply(value->bits, *stride));
    } else {
        offset.step = std::gcd(offset.step, *stride);
    }
    return true;
}

std::optional<HeapOffset> HeapOffsets::follow(HeapOffset offset, const AccessChain& chain) const {
    const Module& module = shader_.module();
    if (chain.element != 0 && !add_element(offset, chain.element, stride_of(module.definition(chain.base).type_id()))) {
        return std::nullopt;
    }
    Id type = chain.base_type;
    for (const Id index : chain.indexes) {
        uint32_t member = 0;
        if (module.definition(type).is(Op::OpTypeStruct)) {
            member = module.definition(index).value();
            offset.constant = saturating_add(offset.constant, member_offset(type, member).value_or(UINT64_MAX));
        } else if (!add_element(offset, index, stride_of(type))) {
            return std::nullopt;
        }
        type = element_type(module, type, member);
    }
    return offset.constant != UINT64_MAX ? std::optional(offset) : std::nullopt;
}

}  // namespace shadervet::spirv
