#include "spirv/core/inventory.h"

#include <algorithm>

namespace shadervet::spirv {
namespace {

bool is_listed(const std::vector<Id>& ids, Id id) { return std::ranges::find(ids, id) != ids.end(); }

}  // namespace

// The lists stay short, so that searching them takes constant time. Past that, the item is assumed to be present.
void InventoryTaker::remember(std::vector<Id>& ids, Id id, Inventory::Item when_full) {
    constexpr size_t kMostIds = 128;
    add_if(ids.size() == kMostIds, when_full);
    if (ids.size() < kMostIds) {
        ids.push_back(id);
    }
}

void InventoryTaker::add_image(Instruction type) {
    const bool is_subpass = type.dim() == spv::Dim::SubpassData;
    add_if(is_subpass, Inventory::SubpassImage);
    add_if(type.dim() == spv::Dim::Cube && type.arrayed() != 0, Inventory::CubeArrayImage);
    add_if(!is_subpass && type.sampled() != 1 && type.image_format() == spv::ImageFormat::Unknown,
           Inventory::FormatlessStorageImage);
    remember(handle_types_, type.result_id(), Inventory::UndefinedHandle);
}

void InventoryTaker::add_variable(Instruction variable) {
    const spv::StorageClass storage = variable.storage_class();
    add_if(storage == spv::StorageClass::Workgroup && variable.has(spv::Operand::Initializer),
           Inventory::WorkgroupInitializer);
    add_if(storage == spv::StorageClass::Uniform &&
               is_listed(unsized_types_, variable.is(spv::Op::OpVariable) ? variable.type_id() : variable.data_type()),
           Inventory::UnsizedUniformBlock);
}

void InventoryTaker::add_global(Instruction instruction) {
    using spv::Op;
    const auto pass_on_unsized = [&](Id part) {
        if (is_listed(unsized_types_, part) && !is_listed(buffer_blocks_, instruction.result_id())) {
            remember(unsized_types_, instruction.result_id(), Inventory::UnsizedUniformBlock);
        }
    };
    switch (instruction.opcode()) {
        case Op::OpDecorate:
            if (instruction.decoration() == spv::Decoration::BufferBlock) {
                remember(buffer_blocks_, instruction.target(), Inventory::UnsizedUniformBlock);
            }
            [[fallthrough]];
        case Op::OpMemberDecorate:
            add_if(instruction.decoration() == spv::Decoration::RowMajor, Inventory::RowMajorMatrix);
            break;
        case Op::OpTypeInt: add_if(instruction.width() == 64, Inventory::Integer64); [[fallthrough]];
        case Op::OpTypeFloat:
            add_if(instruction.width() == 8, Inventory::Number8);
            add_if(instruction.width() == 16, Inventory::Number16);
            break;
        case Op::OpTypeImage: add_image(instruction); break;
        case Op::OpTypeSampler:
        case Op::OpTypeSampledImage:
        case Op::OpTypeAccelerationStructureKHR:
        case Op::OpTypeTensorARM: remember(handle_types_, instruction.result_id(), Inventory::UndefinedHandle); break;
        case Op::OpTypeRuntimeArray:
            remember(unsized_types_, instruction.result_id(), Inventory::UnsizedUniformBlock);
            break;
        case Op::OpTypeArray: pass_on_unsized(instruction.element_type()); break;
        case Op::OpTypePointer: pass_on_unsized(instruction.type()); break;
        case Op::OpTypeStruct: pass_on_unsized(instruction.words().back()); break;
        case Op::OpVariable:
        case Op::OpUntypedVariableKHR: add_variable(instruction); break;
        case Op::OpUndef: add_local(instruction); break;
        case Op::OpFunction: is_global_ = false; break;
        default: break;
    }
}

void InventoryTaker::add_local(Instruction instruction) {
    if (instruction.is(spv::Op::OpUndef)) {
        add_if(is_listed(handle_types_, instruction.type_id()), Inventory::UndefinedHandle);
    } else {
        add_if((instruction.image_operands() & kOffsetOperands) != 0, Inventory::TexelOffset);
    }
}

}  // namespace shadervet::spirv
