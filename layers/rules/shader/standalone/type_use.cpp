// Restrictions on specialized array lengths.
#include <unordered_set>

#include "rules/common/causes.h"
#include "rules/shader/standalone/standalone.h"
#include "spirv/core/types.h"
#include "spirv/facts/types/type_contents.h"

namespace shadervet {
namespace {

using spirv::Id;
using spirv::Instruction;
using spv::Op;

// Warns about a block member whose array length is a specialization constant. Compilers and drivers accept it, so it is
// reported only where it does harm: offsets or strides that depend on the length keep their default values.
void specialized_lengths(ShaderCheck& check, const spirv::Variable& variable, std::unordered_set<Id>& blocks_seen) {
    const Instruction block = spirv::strip_arrays(check.module, variable.type);
    if (!check.module.has(block.result_id(), spv::Decoration::Offset, 0) || !block.is(Op::OpTypeStruct) ||
        variable.storage == spv::StorageClass::Input || variable.storage == spv::StorageClass::Output ||
        !blocks_seen.insert(block.result_id()).second) {
        return;
    }
    const auto& contents = check.module.fact<spirv::TypeContents>();
    const std::span<const Id> members = block.member_types();
    for (uint32_t member = 0; member < members.size(); ++member) {
        const Instruction type = check.module.definition(members[member]);
        const bool is_last = member + 1 == members.size();
        if (is_last && !spirv::is_array(type)) {
            continue;
        }
        const Id fixed_part = is_last ? type.element_type() : members[member];
        if (contents.holds(fixed_part, spirv::TypeContents::SpecializedArray) &&
            check.can_report(vuid::StandaloneSpirv_Function_04681, Severity::Warning)) {
            check
                .report(Severity::Warning, vuid::StandaloneSpirv_Function_04681, check.module.definition(variable.id),
                        "sizes an array in {} with a specialization constant, but the block's offsets and strides do "
                        "not follow the constant.",
                        variable_text(check.shader, variable.id, members[member], member))
                .caused_by(kSpecializedLayout)
                .hint("give it a fixed length that is enough for every specialization.");
        }
    }
}

}  // namespace

void check_type_use(ShaderCheck& check) {
    // Without specialization, every array has the length that the layout was computed for.
    if (!check.shader.specialization().empty()) {
        std::unordered_set<Id> blocks_seen;
        for (const spirv::Variable& variable : check.shader.variables()) {
            specialized_lengths(check, variable, blocks_seen);
        }
    }
}

}  // namespace shadervet
