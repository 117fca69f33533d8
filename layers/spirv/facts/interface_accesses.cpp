#include "spirv/facts/interface_accesses.h"

#include <utility>

#include "spirv/core/access_tracing.h"
#include "spirv/core/types.h"

namespace shadervet::spirv {

using spv::Op;

InterfaceAccesses::InterfaceAccesses(const Shader& shader, const LocationCounts& counts)
    : shader_(shader), counts_(counts) {}

void InterfaceAccesses::watch(const Variable& variable, bool is_arrayed) {
    places_.emplace(variable.id, Place{variable.id, variable.type, is_arrayed});
}

void InterfaceAccesses::trace() {
    if (places_.empty()) {
        return;
    }
    // In the module's order, a pointer is defined before it is used.
    for (const Instruction one : shader_.all({Op::OpAccessChain, Op::OpInBoundsAccessChain, Op::OpCopyObject})) {
        const Id source = one.is(Op::OpCopyObject) ? one.operand() : one.base();
        if (const auto base = places_.find(source); base != places_.end()) {
            Place place = base->second;
            for (const Id index : one.indexes()) {
                narrow(place, index);
            }
            places_.emplace(one.result_id(), place);
        }
    }
    for (const Instruction load : shader_.all(Op::OpLoad)) {
        note(load.pointer(), false);
    }
    for (const Instruction store : shader_.all(Op::OpStore)) {
        note(store.pointer(), true);
    }
    for (const Instruction copy : shader_.all({Op::OpCopyMemory, Op::OpCopyMemorySized})) {
        note(copy.target(), true);
        note(copy.source_id(), false);
    }
    for (const Instruction extended : shader_.all(Op::OpExtInst)) {
        if (const std::optional<PointerOperand> operand = extended_pointer(shader_.module(), extended)) {
            note(operand->pointer, operand->is_written);
        }
    }
}

void InterfaceAccesses::narrow(Place& place, Id index) const {
    const Module& module = shader_.module();
    if (std::exchange(place.awaits_vertex, false)) {
        place.type = element_type(module, place.type);
        return;
    }
    const Instruction type = module.definition(place.type);
    const std::optional<uint64_t> value = shader_.constants().integer(index);
    if (place.is_final || !value || type.is(Op::OpTypeVector)) {
        place.is_final = true;
        return;
    }
    if (std::exchange(place.is_outermost, false) && type.is(Op::OpTypeStruct)) {
        place.member = static_cast<uint32_t>(*value);
    } else {
        place.first_location = saturating_add(place.first_location, counts_.before(place.type, *value).value_or(0));
    }
    place.type = element_type(module, place.type, static_cast<uint32_t>(*value));
}

void InterfaceAccesses::note(Id pointer, bool writes) {
    const auto found = places_.find(pointer);
    if (found == places_.end()) {
        return;
    }
    const Place& place = found->second;
    Use& use = uses_[{place.variable, place.member}];
    if (writes) {
        use.written.emplace_back(place.first_location,
                                 saturating_add(place.first_location, counts_.of(place.type).value_or(UINT64_MAX)));
    }
}

const InterfaceAccesses::Use* InterfaceAccesses::use(Id variable, uint32_t member) const {
    const auto found = uses_.find({variable, member});
    return found != uses_.end() ? &found->second : nullptr;
}

}  // namespace shadervet::spirv
