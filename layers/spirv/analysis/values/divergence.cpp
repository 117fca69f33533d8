#include "spirv/analysis/values/divergence.h"

#include "spirv/analysis/control_flow/unconditional_code.h"
#include "spirv/analysis/values/single_assignments.h"
#include "spirv/core/types.h"

namespace shadervet::spirv {
namespace {

using spv::Op;

// Returns the one operand that the value varies with, or zero if there is none.
Id origin_of(const Shader& shader, Instruction value) {
    const auto is_constant = [&](Id id) { return shader.constants().integer(id).has_value(); };
    switch (value.opcode()) {
        case Op::OpCopyObject:
        case Op::OpBitcast: return value.operand();
        case Op::OpConvertFToS:
        case Op::OpConvertFToU: return value.float_value();
        case Op::OpUConvert: return value.unsigned_value();
        case Op::OpSConvert: return value.signed_value();
        case Op::OpIAdd:
        case Op::OpISub:
            if (is_constant(value.operand2())) {
                return value.operand1();
            }
            return is_constant(value.operand1()) ? value.operand2() : 0;
        case Op::OpCompositeExtract: {
            const bool is_first = value.get(spv::Operand::Indexes) == 0;
            return is_first && is_vector(shader.module().type_of(value.composite())) ? value.composite() : 0;
        }
        case Op::OpAccessChain: {
            const std::span<const Id> indexes = value.indexes();
            return indexes.size() == 1 && shader.constants().integer(indexes[0]) == 0U ? value.base() : 0;
        }
        case Op::OpLoad: {
            if (storage_class(shader.module(), value.pointer()) != spv::StorageClass::Function) {
                return value.pointer();
            }
            const auto& stores = shader.fact<SingleAssignments>().stores;
            const auto found = stores.find(value.pointer());
            return found != stores.end() ? found->second.object() : 0;
        }
        default: return 0;
    }
}

// For a vector built-in, only the x component is considered.
std::optional<Divergence> divergence_of_built_in(const Shader& shader, spv::BuiltIn source, Instruction user) {
    const std::optional<uint64_t> invocations = shader.workgroup_invocations();
    const auto divergence = [&](bool is_unique_in_workgroup) {
        return Divergence{source, is_unique_in_workgroup && shader.fact<UnconditionalCode>().contains(user)};
    };
    switch (source) {
        case spv::BuiltIn::FragCoord:
        case spv::BuiltIn::VertexIndex: return divergence(false);
        case spv::BuiltIn::SubgroupLocalInvocationId:
            return invocations == 1U ? std::nullopt : std::optional(divergence(false));
        case spv::BuiltIn::LocalInvocationIndex:
            return invocations > 1U ? std::optional(divergence(true)) : std::nullopt;
        case spv::BuiltIn::LocalInvocationId:
        case spv::BuiltIn::GlobalInvocationId: {
            const std::optional<uint64_t> width = shader.workgroup_size()[0];
            return width > 1U ? std::optional(divergence(width == invocations)) : std::nullopt;
        }
        default: return std::nullopt;
    }
}

}  // namespace

std::optional<Divergence> divergence_of(const Shader& shader, Id value, Instruction user) {
    constexpr int kMostSteps = 16;
    for (int step = 0; step < kMostSteps && value != 0; ++step) {
        const Instruction definition = shader.module().definition(value);
        if (definition.is(Op::OpVariable)) {
            const std::optional<uint32_t> source = shader.module().value_of(value, spv::Decoration::BuiltIn);
            return source ? divergence_of_built_in(shader, static_cast<spv::BuiltIn>(*source), user) : std::nullopt;
        }
        value = origin_of(shader, definition);
    }
    return std::nullopt;
}

}  // namespace shadervet::spirv
