// Reads the values of operands that are constants after specialization.
#pragma once

#include "rules/common/shader_check.h"

namespace shadervet {

inline std::optional<uint64_t> constant_integer(const ShaderCheck& check, spirv::Id id) {
    return check.shader.constants().integer(id);
}

// Returns one component of a vector if that component is constant. The others may be run-time values, if the vector is
// an OpCompositeConstruct of scalars.
inline std::optional<spirv::Scalar> constant_component(const ShaderCheck& check, spirv::Id id, uint32_t index) {
    const spirv::Instruction vector = check.module.definition(id);
    if (!vector.is(spv::Op::OpCompositeConstruct)) {
        return check.shader.constants().component(vector.result_id(), index);
    }
    const std::span<const spirv::Id> parts = vector.constituents();
    const bool is_from_scalars = parts.size() == check.shader.vector_length(vector.type_id());
    return is_from_scalars && index < parts.size() ? check.shader.constants().scalar(parts[index]) : std::nullopt;
}

}  // namespace shadervet
