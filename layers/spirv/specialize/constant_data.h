// The size of an OpSpecConstantDataKHR, whose array may have a specialized length.
#pragma once

#include "spirv/core/types.h"
#include "spirv/specialize/shader.h"

namespace shadervet::spirv {

// In bytes, without the padding that fills the last word. Nothing if the length is unknown.
inline std::optional<uint64_t> constant_data_size(const Shader& shader, Instruction constant) {
    const std::optional<uint64_t> length = shader.array_length(constant.type_id());
    const uint32_t width = scalar_type(shader.module(), constant.type_id()).width();
    return length ? std::optional(saturating_multiply(*length, width / 8)) : std::nullopt;
}

}  // namespace shadervet::spirv
