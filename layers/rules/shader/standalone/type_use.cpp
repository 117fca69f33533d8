// Where types of a special kind, and pointers into them, may appear.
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

// Compilers allow such a member and drivers take it, so it is worth a warning only where it does harm: the offsets and
// strides around it stay those of the default length.
void specialized_lengths(ShaderCheck& check, const spirv::Variable& variable, std::unordered_set<Id>& blocks_seen) {
    const Instruction block = spirv::strip_arrays(check.module, variable.type);
    if (!check.module.has(block.result_id(), spv::Decoration::Offset, 0) || !block.is(Op::OpTypeStruct) ||
        variable.storage == spv::StorageClass::Input || variable.storage == spv::StorageClass::Output ||
        !blocks_seen.insert(block.result_id()).second) {
        return;
    }
    const auto& contents = check.module.fact<spirv::TypeContents>();
    const std::span<const Id> members = block.words_from(2);
    for (uint32_t member = 0; member < members.size(); ++member) {
        const Instruction type = check.module.definition(members[member]);
        const bool is_last = member + 1 == members.size();
        if (is_last && !spirv::is_array(type)) {
            continue;
        }
        const Id fixed_part = is_last ? type.word(2) : members[member];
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
        const auto storage = pointer.as<spv::StorageClass>(2);
        if (!takes_long_vectors(storage) &&
            check.module.fact<spirv::TypeContents>().holds(pointer.word(3), spirv::TypeContents::LongVector)) {
            check.error(vuid::StandaloneSpirv_Type_12297, pointer,
                        "has a pointer to {} in {} memory, which takes no vector of more than four components.",
                        spirv::type_name(check.shader, pointer.word(3)), storage);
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

// Where a pointer stands to a row-major matrix.
enum class RowMajor : uint8_t { Outside, Around, Inside };

RowMajor follow(const ShaderCheck& check, const spirv::AccessChain& chain, RowMajor place) {
    Id type = chain.base_type;
    for (const Id index : chain.indexes) {
        const auto member = static_cast<uint32_t>(check.shader.constants().integer(index).value_or(0));
        if (check.module.definition(type).is(Op::OpTypeStruct)) {
            place = check.module.has(type, spv::Decoration::RowMajor, member) ? RowMajor::Around : RowMajor::Outside;
        } else if (place == RowMajor::Around && check.module.definition(type).is(Op::OpTypeMatrix)) {
            return RowMajor::Inside;
        }
        type = spirv::element_type(check.module, type, member);
    }
    return place;
}

// A further access chain is taken as part of the same access, since some compilers emit one for each index.
void row_major_pointers_in(ShaderCheck& check, const spirv::Function& function) {
    std::unordered_map<Id, RowMajor> places;
    const auto place_of = [&](Id pointer) {
        const auto found = places.find(pointer);
        return found != places.end() ? found->second : RowMajor::Outside;
    };
    for (const Instruction one : function.instructions()) {
        if (const std::optional<spirv::AccessChain> chain = spirv::as_access_chain(check.module, one)) {
            if (const RowMajor place = follow(check, *chain, place_of(chain->base)); place != RowMajor::Outside) {
                places.emplace(one.result_id(), place);
            }
        } else if (!places.empty() && !one.is(Op::OpLoad) && !check.module.is_non_semantic(one)) {
            spirv::for_each_used_id(one, [&](Id operand, uint32_t index) {
                if (place_of(operand) == RowMajor::Inside && (!one.is(Op::OpStore) || index != 1)) {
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
    // With no values given, each length is the one that the layout was made for.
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
