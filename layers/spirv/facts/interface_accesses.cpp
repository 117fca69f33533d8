// Follows access chains forwards from each watched variable, and computes the member and range of Locations that every
// derived pointer refers to. Loads, stores and copies then record those ranges. An index that is not a constant stops
// the narrowing, so the access counts for the whole composite that it indexes.
#include "spirv/facts/interface_accesses.h"

#include <utility>

#include "spirv/core/access_tracing.h"
#include "spirv/core/types.h"

namespace shadervet::spirv {

using spv::Op;

InterfaceAccesses::InterfaceAccesses(const Shader& shader, const LocationCounts& counts)
    : shader_(shader), counts_(counts) {}

void InterfaceAccesses::watch(const Variable& variable, bool is_arrayed) {
    pointees_.emplace(variable.id, Pointee{variable.id, variable.type, is_arrayed});
}

void InterfaceAccesses::trace() {
    if (pointees_.empty()) {
        return;
    }
    // In the module's order, a pointer is defined before it is used.
    for (const Instruction one : shader_.all({Op::OpAccessChain, Op::OpInBoundsAccessChain, Op::OpCopyObject})) {
        const Id source = one.is(Op::OpCopyObject) ? one.operand() : one.base();
        if (const auto base = pointees_.find(source); base != pointees_.end()) {
            Pointee pointee = base->second;
            for (const Id index : one.indexes()) {
                narrow(pointee, index);
            }
            pointees_.emplace(one.result_id(), pointee);
        }
    }
    for (const Instruction load : shader_.all(Op::OpLoad)) {
        record_access(load.pointer(), false);
    }
    for (const Instruction store : shader_.all(Op::OpStore)) {
        record_access(store.pointer(), true);
    }
    for (const Instruction copy : shader_.all({Op::OpCopyMemory, Op::OpCopyMemorySized})) {
        record_access(copy.target(), true);
        record_access(copy.source_id(), false);
    }
    for (const Instruction extended : shader_.all(Op::OpExtInst)) {
        if (const std::optional<PointerOperand> operand = extended_pointer(shader_.module(), extended)) {
            record_access(operand->pointer, operand->is_written);
        }
    }
}

void InterfaceAccesses::narrow(Pointee& pointee, Id index) const {
    const Module& module = shader_.module();
    if (std::exchange(pointee.needs_vertex_index, false)) {
        pointee.type = element_type(module, pointee.type);
        return;
    }
    const Instruction type = module.definition(pointee.type);
    const std::optional<uint64_t> value = shader_.constants().integer(index);
    if (pointee.is_final || !value || is_vector(type)) {
        pointee.is_final = true;
        return;
    }
    if (std::exchange(pointee.is_outermost, false) && type.is(Op::OpTypeStruct)) {
        pointee.member = static_cast<uint32_t>(*value);
    } else {
        pointee.first_location =
            saturating_add(pointee.first_location, counts_.before(pointee.type, *value).value_or(0));
    }
    pointee.type = element_type(module, pointee.type, static_cast<uint32_t>(*value));
}

void InterfaceAccesses::record_access(Id pointer, bool writes) {
    const auto found = pointees_.find(pointer);
    if (found == pointees_.end()) {
        return;
    }
    const Pointee& pointee = found->second;
    Use& use = uses_[{pointee.variable, pointee.member}];
    if (writes) {
        use.written.emplace_back(pointee.first_location,
                                 saturating_add(pointee.first_location, counts_.of(pointee.type).value_or(UINT64_MAX)));
    }
}

const InterfaceAccesses::Use* InterfaceAccesses::use(Id variable, uint32_t member) const {
    const auto found = uses_.find({variable, member});
    return found != uses_.end() ? &found->second : nullptr;
}

}  // namespace shadervet::spirv
