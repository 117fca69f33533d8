// Checks the pointers, offsets, strides and tensor blocks with which cooperative matrices and vectors access memory.
//
// A pointer's alignment is found by following its access chains back to a storage buffer variable, and adding up their
// offsets modulo the alignment. It gives up on other pointers, and on a run-time index that could change the remainder.
#include <algorithm>
#include <numeric>

#include "rules/common/indexing_64_bit.h"
#include "rules/shader/extensions/constant_operands.h"
#include "rules/shader/extensions/topics.h"
#include "spirv/core/operands.h"
#include "spirv/core/types.h"

namespace shadervet {
namespace {

using spirv::Id;
using spirv::Instruction;
using spv::Operand;

// The most definitions to follow from one operand. Without a bound, a long chain with many users would take quadratic
// time.
constexpr int kMostSteps = 32;

// Returns the byte offset that the chain adds, modulo `modulus`, or nothing if that depends on a run-time value.
std::optional<uint64_t> chain_remainder(const ShaderCheck& check, const spirv::AccessChain& chain, uint64_t modulus) {
    uint64_t sum = 0;
    Id type = chain.base_type;
    for (const Id index_id : chain.indexes) {
        const std::optional<uint64_t> index = check.shader.constants().integer(index_id);
        const auto member = static_cast<uint32_t>(index.value_or(0));
        const Id inner = spirv::element_type(check.module, type, member);
        if (check.module.definition(type).is(spv::Op::OpTypeStruct)) {
            sum += check.module.value_of(type, spv::Decoration::Offset, member).value_or(0);
        } else if (!check.module.has(inner, spv::Decoration::Block)) {  // Else it selects a descriptor.
            const std::optional<uint32_t> stride = check.module.value_of(type, spv::Decoration::ArrayStride);
            if (!stride || (!index && *stride % modulus != 0)) {
                return std::nullopt;
            }
            sum += index.value_or(0) % modulus * *stride;
        }
        type = inner;
    }
    return chain.element == 0 ? std::optional(sum % modulus) : std::nullopt;
}

void pointer_is_aligned(ShaderCheck& check, MessageId rule, Instruction access, Id pointer_id, uint64_t alignment) {
    Instruction pointer = check.module.definition(pointer_id);
    if (spirv::storage_class(check.module, pointer.result_id()) != spv::StorageClass::StorageBuffer) {
        return;
    }
    // The descriptor's offset is known only to be a multiple of minStorageBufferOffsetAlignment, so a larger alignment
    // cannot be checked.
    const uint64_t modulus =
        std::gcd(alignment, std::max<uint64_t>(check.device.limits().minStorageBufferOffsetAlignment, 1));
    uint64_t remainder = 0;
    for (int step = 0; !pointer.is(spv::Op::OpVariable); ++step) {
        const std::optional<spirv::AccessChain> chain = spirv::as_access_chain(check.module, pointer);
        const std::optional<uint64_t> added = chain ? chain_remainder(check, *chain, modulus) : std::nullopt;
        if (!added || step == kMostSteps) {
            return;
        }
        remainder = (remainder + *added) % modulus;
        pointer = check.module.definition(chain->base);
    }
    if (remainder != 0) {
        check.value_error(rule, access,
                          "gives {} a pointer that lies {} bytes past a multiple of {} in its buffer, but it must be "
                          "aligned to {} bytes.",
                          access.opcode(), remainder, modulus, alignment);
    }
}

struct MatrixAccess {
    spv::Op opcode;
    MessageId rule;
    Operand layout;  // Its value is 0 or false for row-major, 1 or true for column-major.
};

constexpr auto kMatrixAccesses = std::to_array<MatrixAccess>({
    {spv::Op::OpCooperativeMatrixLoadKHR, vuid::RuntimeSpirv_OpCooperativeMatrixLoadKHR_08986, Operand::MemoryLayout},
    {spv::Op::OpCooperativeMatrixStoreKHR, vuid::RuntimeSpirv_OpCooperativeMatrixLoadKHR_08986, Operand::MemoryLayout},
    {spv::Op::OpCooperativeMatrixLoadNV, vuid::RuntimeSpirv_OpCooperativeMatrixLoadNV_06324, Operand::ColumnMajor},
    {spv::Op::OpCooperativeMatrixStoreNV, vuid::RuntimeSpirv_OpCooperativeMatrixLoadNV_06324, Operand::ColumnMajor},
});

// Returns the size of a scalar or vector. It is zero for other types, and for three components, which may be padded.
uint64_t byte_size(const spirv::Shader& shader, Id type_id) {
    const Instruction type = shader.module().definition(type_id);
    const Instruction scalar = spirv::is_vector(type) ? shader.module().definition(type.component_type()) : type;
    const uint64_t count = spirv::is_vector(type) ? shader.constituent_count(type_id) : 1;
    const bool is_number = scalar.is(spv::Op::OpTypeInt) || scalar.is(spv::Op::OpTypeFloat);
    return count != 3 && is_number ? saturating_multiply(scalar.width() / 8, count) : 0;
}

void matrix_is_aligned(ShaderCheck& check, Instruction access, const MatrixAccess& kind) {
    const Instruction matrix = check.module.type_of(access.has(Operand::Object) ? access.object() : access.result_id());
    const std::optional<uint64_t> layout = constant_integer(check, access.get(kind.layout));
    if (!layout || *layout > 1) {
        return;
    }
    const uint64_t line_length = constant_integer(check, *layout == 0 ? matrix.columns() : matrix.rows()).value_or(0);
    const uint64_t alignment =
        std::min<uint64_t>(16, saturating_multiply(line_length, byte_size(check.shader, matrix.component_type())));
    if (alignment == 0) {
        return;
    }
    pointer_is_aligned(check, kind.rule, access, access.pointer(), alignment);
    const uint64_t unit = byte_size(check.shader, spirv::data_type(check.module, access.pointer()));
    if (const auto stride = constant_integer(check, access.stride());
        stride && *stride % alignment * unit % alignment != 0) {
        check.value_error(kind.rule, access,
                          "gives {} a stride of {} elements of {} bytes, but each {} must be aligned to {} bytes.",
                          access.opcode(), *stride, unit, *layout == 0 ? "row" : "column", alignment);
    }
}

struct VectorAccess {
    spv::Op opcode;
    const char* offset_name;
    Operand pointer;
    Operand offset;
    uint32_t alignment;
    MessageId alignment_rule;
    MessageId width_rule;
};

// clang-format off
constexpr auto kVectorAccesses = std::to_array<VectorAccess>({
    {spv::Op::OpCooperativeVectorMatrixMulNV, "a matrix offset", Operand::Matrix, Operand::MatrixOffset, 64,
     vuid::RuntimeSpirv_OpCooperativeVectorMatrixMulNV_10097, vuid::RuntimeSpirv_OpCooperativeVectorMatrixMulAddNV_11808},
    {spv::Op::OpCooperativeVectorMatrixMulAddNV, "a matrix offset", Operand::Matrix, Operand::MatrixOffset, 64,
     vuid::RuntimeSpirv_OpCooperativeVectorMatrixMulNV_10097, vuid::RuntimeSpirv_OpCooperativeVectorMatrixMulAddNV_11808},
    {spv::Op::OpCooperativeVectorMatrixMulAddNV, "a bias offset", Operand::Bias, Operand::BiasOffset, 16,
     vuid::RuntimeSpirv_OpCooperativeVectorMatrixMulAddNV_10098, vuid::RuntimeSpirv_OpCooperativeVectorMatrixMulAddNV_11808},
    {spv::Op::OpCooperativeVectorLoadNV, "an offset", Operand::Pointer, Operand::Offset, 16,
     vuid::RuntimeSpirv_OpCooperativeVectorLoadNV_10099, vuid::RuntimeSpirv_OpCooperativeVectorLoadNV_11809},
    {spv::Op::OpCooperativeVectorStoreNV, "an offset", Operand::Pointer, Operand::Offset, 16,
     vuid::RuntimeSpirv_OpCooperativeVectorLoadNV_10099, vuid::RuntimeSpirv_OpCooperativeVectorLoadNV_11809},
    {spv::Op::OpCooperativeVectorReduceSumAccumulateNV, "an offset", Operand::Pointer, Operand::Offset, 16,
     vuid::RuntimeSpirv_OpCooperativeVectorReduceSumAccumulateNV_10100, vuid::RuntimeSpirv_OpCooperativeVectorLoadNV_11809},
    {spv::Op::OpCooperativeVectorOuterProductAccumulateNV, "an offset", Operand::Pointer, Operand::Offset, 64,
     vuid::RuntimeSpirv_OpCooperativeVectorOuterProductAccumulateNV_10101, vuid::RuntimeSpirv_OpCooperativeVectorLoadNV_11809},
});
// clang-format on

void vector_is_aligned(ShaderCheck& check, Instruction access, const VectorAccess& kind) {
    pointer_is_aligned(check, kind.alignment_rule, access, access.get(kind.pointer), kind.alignment);
    if (const auto offset = constant_integer(check, access.get(kind.offset)); offset && *offset % kind.alignment != 0) {
        check.value_error(kind.alignment_rule, access, "gives {} {} of {} bytes, which is not a multiple of {}.",
                          access.opcode(), kind.offset_name, *offset, kind.alignment);
    }
    const Instruction type = check.module.type_of(access.get(kind.offset));
    if (type.is(spv::Op::OpTypeInt) && type.width() != 32 && !has_64_bit_indexing(check)) {
        check
            .error(kind.width_rule, access,
                   "gives {} {} that is an integer of {} bits, but without 64-bit indexing it must have 32.",
                   access.opcode(), kind.offset_name, type.width())
            .hint(kIndexing64BitHint);
    }
}

std::optional<uint64_t> innermost_block_size(const ShaderCheck& check, Id layout) {
    for (int step = 0; step < kMostSteps; ++step) {
        const Instruction definition = check.module.definition(layout);
        switch (definition.opcode()) {
            case spv::Op::OpTensorLayoutSetBlockSizeNV:
                return definition.block_size_list().empty()
                           ? std::nullopt
                           : constant_integer(check, definition.block_size_list().back());
            case spv::Op::OpTensorLayoutSetDimensionNV:
            case spv::Op::OpTensorLayoutSetStrideNV:
            case spv::Op::OpTensorLayoutSetClampValueNV:
            case spv::Op::OpTensorLayoutSliceNV: layout = definition.tensor_layout(); break;
            case spv::Op::OpCopyObject: layout = definition.operand(); break;
            default: return std::nullopt;
        }
    }
    return std::nullopt;
}

void blocks_hold_whole_vectors(ShaderCheck& check, Instruction load) {
    const auto ignore = [](Id /*id*/, uint32_t /*word*/) {};
    // The tensor addressing mask follows the memory operand's parameters, whose number varies.
    const std::span<const uint32_t> addressing =
        load.words_from(spirv::skip_memory_access(load, load.index_of(Operand::MemoryOperand), ignore));
    if (addressing.empty() || (addressing.front() & spv::TensorAddressingOperands::DecodeVectorFunc) == 0) {
        return;
    }
    // DecodeVectorFunc is the mask's highest bit, so its parameter comes last.
    const Instruction decoded = check.module.type_of(addressing.back());
    const uint64_t count = check.shader.vector_length(decoded.result_id()).value_or(0);
    if (const auto block = innermost_block_size(check, load.tensor_layout());
        block && count != 0 && *block % count != 0) {
        check.value_error(
            vuid::RuntimeSpirv_OpCooperativeMatrixLoadTensorNV_12429, load,
            "decodes {} components at a time, but the tensor's innermost block size of {} is not a multiple of that.",
            count, *block);
    }
}

}  // namespace

void check_cooperative_memory(ShaderCheck& check) {
    for (const MatrixAccess& kind : kMatrixAccesses) {
        for (const Instruction access : check.shader.all(kind.opcode)) {
            matrix_is_aligned(check, access, kind);
        }
    }
    for (const VectorAccess& kind : kVectorAccesses) {
        for (const Instruction access : check.shader.all(kind.opcode)) {
            vector_is_aligned(check, access, kind);
        }
    }
    for (const Instruction load : check.shader.all(spv::Op::OpCooperativeMatrixLoadTensorNV)) {
        blocks_hold_whole_vectors(check, load);
    }
}

}  // namespace shadervet
