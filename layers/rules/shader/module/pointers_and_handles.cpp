// Restrictions on pointers to long vectors, undefined descriptors and pointers into row-major matrices.
#include <unordered_map>

#include "rules/shader/module/module_rules.h"
#include "spirv/core/operands.h"
#include "spirv/core/types.h"
#include "spirv/facts/types/type_contents.h"

namespace shadervet {
namespace {

using spirv::Instruction;
using spv::Op;

using spirv::Id;

bool takes_long_vectors(spv::StorageClass storage) {
    constexpr std::array kClasses = {spv::StorageClass::Function,      spv::StorageClass::Private,
                                     spv::StorageClass::Uniform,       spv::StorageClass::Workgroup,
                                     spv::StorageClass::StorageBuffer, spv::StorageClass::PhysicalStorageBuffer,
                                     spv::StorageClass::PushConstant,  spv::StorageClass::ShaderRecordBufferKHR};
    return std::ranges::find(kClasses, storage) != kClasses.end();
}

void long_vector_pointers(ModuleCheck& check) {
    if (!check.declares(spv::Capability::LongVectorEXT)) {
        return;
    }
    for (const Instruction pointer : check.all(Op::OpTypePointer)) {
        const spv::StorageClass storage = pointer.storage_class();
        if (!takes_long_vectors(storage) &&
            check.module().fact<spirv::TypeContents>().holds(pointer.type(), spirv::TypeContents::LongVector)) {
            check.error(vuid::StandaloneSpirv_Type_12297, pointer,
                        "has a pointer to {} in {} memory, which does not allow vectors of more than four components.",
                        spirv::type_name(check.shader, pointer.type()), storage);
            return;
        }
    }
}

void undefined_handles(ModuleCheck& check) {
    if (!check.may_have(spirv::Inventory::UndefinedHandle)) {
        return;
    }
    constexpr std::array kHandles = {Op::OpTypeImage, Op::OpTypeSampler, Op::OpTypeSampledImage,
                                     Op::OpTypeAccelerationStructureKHR, spv::Op::OpTypeTensorARM};
    for (const Instruction undefined : check.all(Op::OpUndef)) {
        const Op type = check.module().definition(undefined.type_id()).opcode();
        if (std::ranges::find(kHandles, type) != kHandles.end()) {
            check.error(vuid::StandaloneSpirv_OpUndef_12464, undefined,
                        "has an OpUndef of {}, but a descriptor cannot be undefined.",
                        spirv::type_name(check.shader, undefined.type_id()));
        }
    }
}

// A pointer's relation to a row-major matrix: unrelated, to the matrix or an array of them, or to a column or element.
enum class RowMajor : uint8_t { Outside, Enclosing, Inside };

RowMajor follow(ModuleCheck& check, const spirv::AccessChain& chain, RowMajor position) {
    Id type = chain.base_type;
    for (const Id index : chain.indexes) {
        const auto member = static_cast<uint32_t>(check.integer(index).value_or(0));
        if (check.module().definition(type).is(Op::OpTypeStruct)) {
            position =
                check.module().has(type, spv::Decoration::RowMajor, member) ? RowMajor::Enclosing : RowMajor::Outside;
        } else if (position == RowMajor::Enclosing && check.module().definition(type).is(Op::OpTypeMatrix)) {
            return RowMajor::Inside;
        }
        type = spirv::element_type(check.module(), type, member);
    }
    return position;
}

// Reports pointers into a row-major matrix that are not just loaded or stored through. Further access chains are
// allowed, since some compilers emit one per index.
void row_major_pointers_in(ModuleCheck& check, const spirv::Function& function) {
    std::unordered_map<Id, RowMajor> positions;
    const auto position_of = [&](Id pointer) {
        const auto found = positions.find(pointer);
        return found != positions.end() ? found->second : RowMajor::Outside;
    };
    for (const Instruction one : function.instructions()) {
        if (const std::optional<spirv::AccessChain> chain = spirv::as_access_chain(check.module(), one)) {
            if (const RowMajor position = follow(check, *chain, position_of(chain->base));
                position != RowMajor::Outside) {
                positions.emplace(one.result_id(), position);
            }
        } else if (!positions.empty() && !one.is(Op::OpLoad) && !check.module().is_non_semantic(one)) {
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

void row_major_pointers(ModuleCheck& check) {
    if (check.preamble.addressing_model != spv::AddressingModel::PhysicalStorageBuffer64 ||
        !check.may_have(spirv::Inventory::RowMajorMatrix)) {
        return;
    }
    for (const spirv::Function& function : check.functions()) {
        row_major_pointers_in(check, function);
    }
}

}  // namespace

void check_pointers_and_handles(ModuleCheck& check) {
    long_vector_pointers(check);
    undefined_handles(check);
    row_major_pointers(check);
}

}  // namespace shadervet
