// Restrictions on specialized array lengths, long vectors, undefined descriptors and pointers into row-major matrices.
#include <algorithm>
#include <unordered_map>

#include "rules/shader/standalone/standalone.h"
#include "spirv/core/operands.h"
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
            check.is_new(vuid::StandaloneSpirv_Function_04681, Severity::Warning)) {
            check
                .report(Severity::Warning, vuid::StandaloneSpirv_Function_04681, check.module.definition(variable.id),
                        "sizes an array in {} with a specialization constant, but the block's offsets and strides do "
                        "not follow the constant.",
                        variable_text(check.shader, variable.id, members[member], member))
                .hint("give it a fixed length that is enough for every specialization.");
        }
    }
}

bool takes_long_vectors(spv::StorageClass storage) {
    constexpr std::array kClasses = {spv::StorageClass::Function,      spv::StorageClass::Private,
                                     spv::StorageClass::Uniform,       spv::StorageClass::Workgroup,
                                     spv::StorageClass::StorageBuffer, spv::StorageClass::PhysicalStorageBuffer,
                                     spv::StorageClass::PushConstant,  spv::StorageClass::ShaderRecordBufferKHR};
    return std::ranges::find(kClasses, storage) != kClasses.end();
}

void long_vector_pointers(ShaderCheck& check) {
    if (!check.declares(spv::Capability::LongVectorEXT)) {
        return;
    }
    for (const Instruction pointer : check.shader.all(Op::OpTypePointer)) {
        const spv::StorageClass storage = pointer.storage_class();
        if (!takes_long_vectors(storage) &&
            check.module.fact<spirv::TypeContents>().holds(pointer.type(), spirv::TypeContents::LongVector)) {
            check.error(vuid::StandaloneSpirv_Type_12297, pointer,
                        "has a pointer to {} in {} memory, which does not allow vectors of more than four components.",
                        spirv::type_name(check.shader, pointer.type()), storage);
            return;
        }
    }
}

void undefined_handles(ShaderCheck& check) {
    constexpr std::array kHandles = {Op::OpTypeImage, Op::OpTypeSampler, Op::OpTypeSampledImage,
                                     Op::OpTypeAccelerationStructureKHR, spv::Op::OpTypeTensorARM};
    for (const Instruction undefined : check.shader.all(Op::OpUndef)) {
        const Op type = check.module.definition(undefined.type_id()).opcode();
        if (std::ranges::find(kHandles, type) != kHandles.end()) {
            check.error(vuid::StandaloneSpirv_OpUndef_12464, undefined,
                        "has an OpUndef of {}, but a descriptor cannot be undefined.",
                        spirv::type_name(check.shader, undefined.type_id()));
        }
    }
}

// A pointer's relation to a row-major matrix: unrelated, to the matrix or an array of them, or to a column or element.
enum class RowMajor : uint8_t { Outside, Enclosing, Inside };

RowMajor follow(const ShaderCheck& check, const spirv::AccessChain& chain, RowMajor position) {
    Id type = chain.base_type;
    for (const Id index : chain.indexes) {
        const auto member = static_cast<uint32_t>(check.shader.constants().integer(index).value_or(0));
        if (check.module.definition(type).is(Op::OpTypeStruct)) {
            position =
                check.module.has(type, spv::Decoration::RowMajor, member) ? RowMajor::Enclosing : RowMajor::Outside;
        } else if (position == RowMajor::Enclosing && check.module.definition(type).is(Op::OpTypeMatrix)) {
            return RowMajor::Inside;
        }
        type = spirv::element_type(check.module, type, member);
    }
    return position;
}

// Reports pointers into a row-major matrix that are not just loaded or stored through. Further access chains are
// allowed, since some compilers emit one per index.
void row_major_pointers_in(ShaderCheck& check, const spirv::Function& function) {
    std::unordered_map<Id, RowMajor> positions;
    const auto position_of = [&](Id pointer) {
        const auto found = positions.find(pointer);
        return found != positions.end() ? found->second : RowMajor::Outside;
    };
    for (const Instruction one : function.instructions()) {
        if (const std::optional<spirv::AccessChain> chain = spirv::as_access_chain(check.module, one)) {
            if (const RowMajor position = follow(check, *chain, position_of(chain->base));
                position != RowMajor::Outside) {
                positions.emplace(one.result_id(), position);
            }
        } else if (!positions.empty() && !one.is(Op::OpLoad) && !check.module.is_non_semantic(one)) {
            spirv::for_each_used_id(one, [&](Id operand, uint32_t index) {
                if (position_of(operand) == RowMajor::Inside &&
                    (!one.is(Op::OpStore) || index != one.index_of(spv::Operand::Pointer))) {
                    check.error(vuid::StandaloneSpirv_PhysicalStorageBuffer64_04709, one,
                                "gives {} a pointer into a row-major matrix, but such a pointer can only be loaded "
                                "from or stored to.",
                                one.opcode());
                }
            });
        }
    }
}

void row_major_pointers(ShaderCheck& check) {
    const auto decorations = check.module.decorations();
    if (check.module.preamble().addressing_model != spv::AddressingModel::PhysicalStorageBuffer64 ||
        std::ranges::find(decorations, spv::Decoration::RowMajor, &spirv::Decoration::kind) == decorations.end()) {
        return;
    }
    for (const spirv::Function* function : check.shader.facts().functions()) {
        row_major_pointers_in(check, *function);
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
    long_vector_pointers(check);
    undefined_handles(check);
    row_major_pointers(check);
}

}  // namespace shadervet
