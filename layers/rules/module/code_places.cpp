#include "rules/module/code_places.h"

#include <algorithm>
#include <unordered_set>

#include "rules/common/wording.h"
#include "spirv/core/types.h"
#include "spirv/source/source_lines.h"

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

void point_at_fault(Finding& finding, const ShaderCode& code, const spirv::Fault& fault) {
    const std::optional<spirv::Module> module = spirv::index_for_source_lines(code.words(), *code.preamble());
    uint32_t number = 0;
    for (const Instruction instruction : module ? instructions_of(code) : spirv::Instructions()) {
        if (++number != fault.instruction_number) {
            continue;
        }
        // The validator's own lines show the instruction.
        if (Note note = instruction_note(*module, instruction, {}); note.source) {
            finding.note(std::move(note));
        } else if (note.lacks_debug_info) {
            finding.advise_debug_info();
        }
    }
}

void point_at_need(Finding& finding, const ShaderCode& code, Capability capability) {
    const std::optional<spirv::Module> module = spirv::index_for_source_lines(code.words(), *code.preamble());
    if (const Instruction need = module ? first_use_of_capability(code, *module, capability) : Instruction()) {
        finding.note(instruction_note(*module, need, "first needed here"));
    }
}

}  // namespace shadervet
