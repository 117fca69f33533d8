// Computes the bytes that a struct with an explicit layout occupies. Structs are measured inner types first, so each is
// measured once. Members without an Offset decoration are skipped.
#include "spirv/facts/types/block_range.h"

#include <algorithm>

#include "spirv/core/type_order.h"
#include "spirv/core/types.h"

namespace shadervet::spirv {
namespace {

using spv::Op;

uint64_t start_of_last(uint64_t count, uint64_t stride) {
    return saturating_multiply(std::max<uint64_t>(count, 1) - 1, stride);
}

class Measurer {
  public:
    Measurer(const Shader& shader, const BlockRanges& inner)
        : shader_(shader), module_(shader.module()), inner_(inner) {}

    BlockRange of_struct(Id structure) const {
        BlockRange whole;
        const size_t count = module_.definition(structure).member_types().size();
        for (uint32_t member = 0; member < count; ++member) {
            const std::optional<uint32_t> offset = module_.value_of(structure, spv::Decoration::Offset, member);
            const BlockRange own = of_member(structure, member);
            if (!offset || own.empty()) {
                continue;
            }
            if (const uint64_t begin = saturating_add(*offset, own.begin);
                whole.first_member == kNoMember || begin < whole.begin) {
                whole.begin = begin;
                whole.first_member = member;
            }
            if (const uint64_t end = saturating_add(*offset, own.end); end > whole.end) {
                whole.end = end;
                whole.last_member = member;
            }
        }
        return whole;
    }

  private:
    // Returns the member's range, relative to its own Offset.
    BlockRange of_member(Id structure, uint32_t member) const {
        Instruction type = module_.definition(element_type(module_, structure, member));
        uint64_t last_element = 0;
        for (; type.is(Op::OpTypeArray); type = module_.definition(type.element_type())) {
            const uint32_t stride = module_.value_of(type.result_id(), spv::Decoration::ArrayStride).value_or(0);
            last_element =
                saturating_add(last_element, start_of_last(shader_.array_length(type.result_id()).value_or(1), stride));
        }
        BlockRange element;
        if (type.is(Op::OpTypeStruct)) {
            element = inner_.of(type.result_id());
        } else {
            element.end = type.is(Op::OpTypeMatrix) ? matrix_size(type, structure, member) : leaf_size(type);
        }
        return element.empty() ? BlockRange{} : BlockRange{element.begin, saturating_add(last_element, element.end)};
    }

    uint64_t matrix_size(Instruction matrix, Id structure, uint32_t member) const {
        uint64_t vectors = matrix.column_count();
        uint64_t components = shader_.vector_length(matrix.column_type()).value_or(1);
        if (module_.has(structure, spv::Decoration::RowMajor, member)) {
            std::swap(vectors, components);
        }
        const uint32_t stride = module_.value_of(structure, spv::Decoration::MatrixStride, member).value_or(0);
        return saturating_add(start_of_last(vectors, stride), components * scalar_size(matrix));
    }

    uint64_t leaf_size(Instruction type) const {
        switch (type.opcode()) {
            case Op::OpTypeInt:
            case Op::OpTypeFloat: return scalar_size(type);
            case Op::OpTypeVector:
            case Op::OpTypeCooperativeVectorNV:
                return saturating_multiply(shader_.vector_length(type.result_id()).value_or(1), scalar_size(type));
            default: return is_pointer(type) ? sizeof(uint64_t) : 0;
        }
    }

    uint64_t scalar_size(Instruction type) const { return scalar_type(module_, type.result_id()).width() / 8; }

    const Shader& shader_;
    const Module& module_;
    const BlockRanges& inner_;
};

}  // namespace

BlockRanges::BlockRanges(const Shader& shader, std::span<const Id> types) {
    for (const Instruction type : types_inside_out(shader.module(), types)) {
        if (type.is(Op::OpTypeStruct)) {
            structs_.emplace(type.result_id(), Measurer(shader, *this).of_struct(type.result_id()));
        }
    }
}

BlockRange BlockRanges::of(Id structure) const {
    const auto found = structs_.find(structure);
    return found != structs_.end() ? found->second : BlockRange();
}

}  // namespace shadervet::spirv
