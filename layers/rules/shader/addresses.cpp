// Checks the alignment and range of buffer addresses that are constant.
//
// It follows a pointer back through access chains and adds up Offset and ArrayStride. It gives up on an index that is
// negative or not constant, on a type without explicit layout, and on eight or more nested chains.
#include "rules/common/indexing_64_bit.h"
#include "rules/shader/topics.h"
#include "spirv/analysis/control_flow/unconditional_code.h"
#include "spirv/analysis/values/single_assignments.h"
#include "spirv/core/types.h"
#include "spirv/facts/memory_accesses.h"

namespace shadervet {
namespace {

using spirv::Id;
using spirv::Instruction;
using spv::Op;

struct Address {
    Instruction base;  // What the access chains start from.
    uint64_t offset;   // In bytes. It saturates.
};

// Returns the byte offset that the chain adds, or nothing if an index is negative or not constant, or a type has no
// explicit layout.
std::optional<uint64_t> chain_offset(const ShaderCheck& check, const spirv::AccessChain& chain) {
    if (chain.element != 0 && check.shader.constants().integer(chain.element) != 0U) {
        return std::nullopt;
    }
    uint64_t offset = 0;
    Id type = chain.base_type;
    for (const Id operand : chain.indexes) {
        const std::optional<spirv::Scalar> index = check.shader.constants().scalar(operand);
        if (!index || index->as_signed() < 0) {
            return std::nullopt;
        }
        const auto member = static_cast<uint32_t>(index->bits);
        const bool is_struct = check.module.definition(type).is(Op::OpTypeStruct);
        const std::optional<uint32_t> step = is_struct ? check.module.value_of(type, spv::Decoration::Offset, member)
                                                       : check.module.value_of(type, spv::Decoration::ArrayStride);
        if (!step) {
            return std::nullopt;
        }
        offset = saturating_add(offset, saturating_multiply(*step, is_struct ? 1 : index->bits));
        type = spirv::element_type(check.module, type, member);
    }
    return offset;
}

std::optional<Address> constant_address(const ShaderCheck& check, Id pointer) {
    constexpr int kMostChains = 8;
    Address address{check.module.definition(pointer), 0};
    for (int step = 0; step < kMostChains; ++step) {
        const std::optional<spirv::AccessChain> chain = spirv::as_access_chain(check.module, address.base);
        if (!chain) {
            return address;
        }
        const std::optional<uint64_t> added = chain_offset(check, *chain);
        if (!added) {
            break;
        }
        address = {check.module.definition(chain->base), saturating_add(address.offset, *added)};
    }
    return std::nullopt;
}

bool is_variable(Instruction base) { return base.is(Op::OpVariable) || base.is(Op::OpUntypedVariableKHR); }

void device_address_is_aligned(ShaderCheck& check, Instruction instruction, const spirv::MemoryAccess& access) {
    const auto address = access.alignment != 0 ? constant_address(check, access.pointer) : std::nullopt;
    if (!address || !address->base.is(Op::OpConvertUToPtr)) {
        return;
    }
    const std::optional<uint64_t> start = check.shader.constants().integer(address->base.integer_value());
    const uint64_t value = saturating_add(start.value_or(0), address->offset);
    // Address zero is left to null_is_not_accessed().
    if (start > 0U && value != UINT64_MAX && value % access.alignment != 0) {
        check.error(vuid::RuntimeSpirv_PhysicalStorageBuffer64_06315, instruction,
                    "accesses the device address {:#x}, but promises an alignment of {}.", value, access.alignment);
    }
}

// Returns the constant from which the pointer is made, if that is zero.
Instruction zero_source(const ShaderCheck& check, Instruction pointer) {
    const Id source = pointer.is(Op::OpConvertUToPtr) ? pointer.integer_value()
                      : pointer.is(Op::OpBitcast)     ? pointer.operand()
                                                      : 0;
    const auto is_zero = [&](uint32_t index) {
        const std::optional<spirv::Scalar> half = check.shader.constants().component(source, index);
        return half && half->bits == 0;
    };
    const bool is_null = source != 0 && (check.shader.constants().integer(source) == 0U || (is_zero(0) && is_zero(1)));
    return is_null ? check.module.definition(source) : Instruction();
}

// Unoptimized code keeps a pointer in a local variable.
Instruction assigned_value(const ShaderCheck& check, Instruction value) {
    if (!value.is(Op::OpLoad)) {
        return value;
    }
    const auto& stores = check.shader.fact<spirv::SingleAssignments>().stores;
    const auto found = stores.find(value.pointer());
    return found != stores.end() && found->second ? check.module.definition(found->second.object()) : value;
}

// Only unconditional code is checked, since a test for null may guard any other access. This is a warning for a
// specialization constant, whose default is often not the value in use, and at an offset, where a buffer could be.
void null_is_not_accessed(ShaderCheck& check) {
    if (!check.declares(spv::Capability::PhysicalStorageBufferAddresses) ||
        std::ranges::none_of(check.shader.all({Op::OpConvertUToPtr, Op::OpBitcast}), [&](Instruction cast) {
            return spirv::is_pointer(check.module.definition(cast.type_id())) && zero_source(check, cast);
        })) {
        return;
    }
    for (const Instruction instruction : check.shader.fact<spirv::UnconditionalCode>().instructions()) {
        const std::optional<spirv::MemoryAccess> access = spirv::as_memory_access(check.module, instruction);
        const std::optional<Address> address = access ? constant_address(check, access->pointer) : std::nullopt;
        if (const Instruction zero =
                address ? zero_source(check, assigned_value(check, address->base)) : Instruction()) {
            const bool is_fixed =
                zero.is(Op::OpConstant) || zero.is(Op::OpConstantComposite) || zero.is(Op::OpConstantNull);
            check.report(error_if(is_fixed && address->offset == 0), vuid::RuntimeSpirv_PhysicalStorageBuffer64_11819,
                         instruction, "accesses byte {} from a null device address, which refers to no buffer.",
                         address->offset);
        }
    }
}

// Every layout aligns a value at least to the size of its scalars.
void untyped_access_is_aligned(ShaderCheck& check, Instruction instruction, const spirv::MemoryAccess& access) {
    const Instruction scalar = spirv::scalar_type(check.module, access.type);
    if (!check.module.type_of(access.pointer).is(Op::OpTypeUntypedPointerKHR) ||
        (!scalar.is(Op::OpTypeInt) && !scalar.is(Op::OpTypeFloat)) || scalar.width() < 16) {
        return;
    }
    const uint32_t size = scalar.width() / 8;
    const std::optional<Address> address = constant_address(check, access.pointer);
    if (address && is_variable(address->base) && address->offset != UINT64_MAX && address->offset % size != 0 &&
        check.can_report(vuid::RuntimeSpirv_OpTypeUntypedPointerKHR_11166)) {
        check.error(vuid::RuntimeSpirv_OpTypeUntypedPointerKHR_11166, instruction,
                    "accesses {} at byte {} of {} through an untyped pointer, but that type needs an alignment of {}.",
                    spirv::type_name(check.shader, access.type), address->offset,
                    variable_text(check.shader, address->base.result_id()), size);
    }
}

void alignments(ShaderCheck& check) {
    const bool has_constant_address = std::ranges::any_of(check.shader.all(Op::OpConvertUToPtr), [&](Instruction one) {
        return check.shader.constants().integer(one.integer_value()).has_value();
    });
    if (!has_constant_address && !check.declares(spv::Capability::UntypedPointersKHR)) {
        return;
    }
    for (const Instruction instruction : check.shader.all({Op::OpLoad, Op::OpStore})) {
        const spirv::MemoryAccess access = *spirv::as_memory_access(check.module, instruction);
        device_address_is_aligned(check, instruction, access);
        untyped_access_is_aligned(check, instruction, access);
    }
}

#ifdef VK_EXT_shader_64bit_indexing
void indexing_fits_32_bits(ShaderCheck& check) {
    if (has_64_bit_indexing(check)) {
        return;
    }
    for (const Instruction length : check.shader.all({Op::OpArrayLength, Op::OpUntypedArrayLengthKHR})) {
        if (const uint32_t width = check.module.definition(length.type_id()).width(); width != 32) {
            check
                .error(vuid::RuntimeSpirv_OpArrayLength_11807, length,
                       "takes an array's length as a {}-bit integer, but does not have 64-bit indexing.", width)
                .hint(kIndexing64BitHint);
        }
    }
    // Only unconditional code is checked, since a bounds check may guard any other access.
    for (const Instruction instruction : check.shader.fact<spirv::UnconditionalCode>().instructions()) {
        const std::optional<spirv::MemoryAccess> access = spirv::as_memory_access(check.module, instruction);
        if (!access || spirv::storage_class(check.module, access->pointer) != spv::StorageClass::StorageBuffer) {
            continue;
        }
        const std::optional<Address> address = constant_address(check, access->pointer);
        if (address && address->offset > UINT32_MAX) {
            check
                .error(vuid::RuntimeSpirv_None_10834, instruction,
                       "accesses a buffer at byte {:#x}, but does not have 64-bit indexing.", address->offset)
                .hint(kIndexing64BitHint);
        }
    }
}
#endif

}  // namespace

void check_addresses(ShaderCheck& check) {
    alignments(check);
    null_is_not_accessed(check);
#ifdef VK_EXT_shader_64bit_indexing
    indexing_fits_32_bits(check);
#endif
}

}  // namespace shadervet
