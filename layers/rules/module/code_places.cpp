#include "rules/module/code_places.h"

#include <algorithm>
#include <unordered_set>

#include "rules/common/wording.h"
#include "spirv/core/types.h"
#include "spirv/source/nearest_source.h"

namespace shadervet {
namespace {

using spirv::Instruction;
using spv::Capability;
using spv::Op;

spirv::Instructions instructions_of(const ShaderCode& code) {
    return spirv::Instructions(code.words().subspan(spirv::kHeaderWords));
}

// Returns the first instruction that needs the capability, by its opcode or through a type. It prefers one inside a
// function, because a type declaration has no source line.
Instruction first_use_of_capability(const ShaderCode& code, const spirv::Module& module, Capability capability) {
    std::unordered_set<spirv::Id> types;
    Instruction first_global;
    for (const Instruction one : instructions_of(code)) {
        const bool has_such_elements = (spirv::is_vector(one) && types.contains(one.component_type())) ||
                                       (one.is(Op::OpTypeMatrix) && types.contains(one.column_type()));
        const bool needs_it = std::ranges::count(spv::capabilities_for(one.opcode()), capability) != 0 ||
                              spirv::capability_of_scalar(one) == capability || has_such_elements ||
                              types.contains(one.type_id()) ||
                              (one.is(Op::OpStore) && types.contains(module.definition(one.object()).type_id()));
        if (!needs_it || one.is(Op::OpFunction) || one.is(Op::OpFunctionParameter)) {
            continue;
        }
        if (module.function_of(one) != nullptr) {
            return one;
        }
        first_global = first_global ? first_global : one;
        if (one.result_id() != 0) {
            types.insert(one.result_id());
        }
    }
    return first_global;
}

}  // namespace

void point_at_fault(Finding& finding, std::span<const uint32_t> words, const spirv::Fault& fault) {
    const spirv::Preamble preamble(words);
    const std::optional<spirv::Module> module = spirv::index_for_source_lines(words, preamble);
    const Instruction faulty = spirv::instruction_numbered(words, fault.instruction_number);
    if (!module || !faulty) {
        return;
    }
    // The validator's own lines show the instruction.
    if (std::optional<spirv::NearestSource> nearest = spirv::nearest_source(*module, faulty, fault.text)) {
        spirv::SourceLocation& place = nearest->place;
        finding.note({nearest->remark, SourceLine{std::string(place.file), place.line, std::move(place.text)}});
    } else if (!spirv::has_source_lines(*module) &&
               (faulty.result_id() != 0 || module->function_of(faulty) != nullptr ||
                spirv::decorated_id(faulty) != 0)) {
        finding.advise_debug_info();
    }
}

void point_at_need(Finding& finding, const ShaderCode& code, Capability capability) {
    const std::optional<spirv::Module> module = spirv::index_for_source_lines(code.words(), *code.preamble());
    if (const Instruction need = module ? first_use_of_capability(code, *module, capability) : Instruction()) {
        finding.note(instruction_note(*module, need, "first needed here"));
    }
}

}  // namespace shadervet
