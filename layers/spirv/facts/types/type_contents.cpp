#include "spirv/facts/types/type_contents.h"

#include "spirv/core/types.h"

namespace shadervet::spirv {
namespace {

using spv::Op;

uint32_t scalar_kinds(Instruction type) {
    const bool is_ieee = ieee_width(type) != 0;
    switch (type.width()) {
        case 8: return TypeContents::UnderBits32 | (type.is(Op::OpTypeInt) ? TypeContents::Int8 : 0);
        case 16: return TypeContents::UnderBits32 | TypeContents::Bits16 | (is_ieee ? TypeContents::Float16 : 0);
        case 32: return is_ieee ? TypeContents::Float32 : 0;
        case 64: return TypeContents::Bits64 | (is_ieee ? TypeContents::Float64 : 0);
        default: return TypeContents::UnderBits32;
    }
}

uint32_t own_kinds(const Module& module, Instruction type) {
    switch (type.opcode()) {
        case Op::OpTypeInt:
        case Op::OpTypeFloat: return scalar_kinds(type);
        case Op::OpTypeVector: return type.component_count() > 4 ? TypeContents::LongVector : 0;
        case Op::OpTypeCooperativeVectorNV: {  // Also known as OpTypeVectorIdEXT.
            const Instruction count = module.definition(type.component_count());
            return count.is(Op::OpConstant) && count.value() > 4 ? TypeContents::LongVector : 0;
        }
        case Op::OpTypeArray: {
            const Instruction length = module.definition(type.length());
            const bool is_specialized = length.is(Op::OpSpecConstant) || length.is(Op::OpSpecConstantOp);
            return is_specialized ? TypeContents::SpecializedArray : 0;
        }
        default: return 0;
    }
}

}  // namespace

// One pass is enough, since only a pointer type can name a later type.
TypeContents::TypeContents(const Module& module) {
    for (const Instruction type : module.globals()) {
        if (type.result_id() == 0 || type.type_id() != 0) {
            continue;
        }
        uint32_t kinds = own_kinds(module, type);
        if (type.is(Op::OpTypeStruct)) {
            for (const Id member : type.member_types()) {
                kinds |= kinds_of(member);
            }
        } else {
            kinds |= kinds_of(element_type(module, type.result_id()));
        }
        if (kinds != 0) {
            kinds_.emplace(type.result_id(), kinds);
            all_kinds_ |= kinds;
        }
    }
}

uint32_t TypeContents::kinds_of(Id type) const {
    const auto found = kinds_.find(type);
    return found != kinds_.end() ? found->second : 0;
}

}  // namespace shadervet::spirv
